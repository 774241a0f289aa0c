namespace Pure.Pipeline.Internal.Stages.ModelTransform;

/// <summary>What a node has from itself and from all that is above it: its place, its material and its path.</summary>
readonly record struct NodePlacement(Transform Transform, Material? Material, string Name, NameChain? Above)
{
    static readonly Material Uncolored = new();

    /// <summary>What the roots inherit.</summary>
    public static NodePlacement World => new(Transform.Identity, null, "", null);

    /// <summary>What the nodes below inherit. Its name has joined the chain, once for all of them.</summary>
    public NodePlacement Inherited => Name is "" ? this : new(Transform, Material, "", new(Name, Above));

    /// <summary>The placement of a node that inherits this one.</summary>
    public NodePlacement Of(Node node)
    {
        var transform = node.Transform.Then(Transform);
        var material = node.Material ?? Material;
        return node.Name is "" && Above is { } nearest
            ? new(transform, material, nearest.Name, nearest.Above)
            : new(transform, material, node.Name, Above);
    }

    public Instance Place(Mesh mesh) =>
        new(mesh, Material ?? MaterialFor(mesh), Transform) { Name = Name, NamesAbove = Above };

    public static Material MaterialFor(Mesh mesh) =>
        mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty ? Material.Default : Uncolored;
}

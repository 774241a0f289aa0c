namespace Pure.Pipeline;

/// <summary>Stage 1: from a graph to a list.</summary>
public static class ModelTransformStage
{
    static readonly Material Uncolored = new();

    /// <summary>Walks the graph and composes the transforms above each mesh and light.</summary>
    public static WorldScene ModelTransform(this Scene scene)
    {
        var instances = ImmutableArray.CreateBuilder<Instance>();
        var lights = scene.Lights.ToBuilder();

        // An explicit stack, as a graph may be deeper than the call stack.
        var pending = new Stack<Level>([new(scene.Nodes, 0, Transform.Identity, null, "")]);
        while (pending.TryPop(out var level))
        {
            if (level.Next == level.Nodes.Length)
                continue;
            pending.Push(level with { Next = level.Next + 1 });

            var node = level.Nodes[level.Next];
            var placed = new Level(
                node.Children, 0, node.Transform.Then(level.Transform), node.Material ?? level.Material,
                node.Name is "" ? level.Name : node.Name);
            if (node.Mesh is { } mesh)
                instances.Add(new(mesh, placed.Material ?? MaterialFor(mesh), placed.Transform) { Name = placed.Name });
            if (node.Light is { } light)
                lights.Add(light.Transformed(placed.Transform));
            pending.Push(placed);
        }

        return new(instances.DrainToImmutable())
        {
            Lights = lights.DrainToImmutable(),
            Up = scene.Up,
            Fit = scene.Fit,
            HasStudioFill = scene.HasStudioFill,
        };
    }

    static Material MaterialFor(Mesh mesh) =>
        mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty ? Material.Default : Uncolored;

    /// <summary>Siblings still to visit, and what they inherit.</summary>
    readonly record struct Level(
        ImmutableArray<Node> Nodes, int Next, Transform Transform, Material? Material, string Name);
}

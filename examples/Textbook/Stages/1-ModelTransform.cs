namespace Pure.Textbook;

/// <summary>
/// Stage 1: from a graph to a list. A node's transform leads to its parent's coordinates, so the way to the world's is
/// its own transform, then its parent's, and so on up to a root.
/// </summary>
public static class ModelTransform
{
    /// <summary>Lists every mesh and every light, each where it stands in the world.</summary>
    public static WorldScene Run(Scene scene)
    {
        var nodes = scene.Nodes.SelectMany(root => Flatten(root, parent: new Node())).ToList();
        var instances =
            from node in nodes
            let mesh = node.Mesh
            where mesh is not null
            select new Instance(mesh, node.Material ?? MaterialFor(mesh), node.Transform) { Name = node.Name };
        var lights =
            from node in nodes
            where node.Light is not null
            select Move(node.Light!, node.Transform);

        return new([.. instances])
        {
            Lights = [.. scene.Lights, .. lights],
            Up = scene.Up,
            Front = scene.Front,
            Fit = scene.Fit,
            HasStudioFill = scene.HasStudioFill,
        };
    }

    /// <summary>A node and all below it, with what they inherit filled in.</summary>
    static IEnumerable<Node> Flatten(Node node, Node parent)
    {
        var placed = node with
        {
            Transform = node.Transform.Then(parent.Transform),
            Material = node.Material ?? parent.Material,
            Name = node.Name == "" ? parent.Name : node.Name,
        };
        return [placed, .. node.Children.SelectMany(child => Flatten(child, placed))];
    }

    /// <summary>A mesh with colours of its own gets white, which leaves them as they are.</summary>
    static Material MaterialFor(Mesh mesh) =>
        mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty ? Material.Default : new Material();

    /// <summary>A transform moves points and turns directions. Their types tell it which is which.</summary>
    static Light Move(Light light, Transform by) => light switch
    {
        DirectionalLight sun => sun with { From = by.Apply(sun.From) },
        PointLight bulb => bulb with { Position = by.Apply(bulb.Position), Axis = by.Apply(bulb.Axis) },
        SpotLight spot => spot with { Position = by.Apply(spot.Position), Direction = by.Apply(spot.Direction) },
        PatchLight patch =>
            new PatchLight(by.Apply(patch.Center), by.Apply(patch.Across), by.Apply(patch.Along), patch.Color)
            {
                Falloff = patch.Falloff,
                PointsPerSide = patch.PointsPerSide,
            },
        _ => light,
    };
}

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>What takes a mesh's place.</summary>
/// <param name="Mesh">The mesh, if any.</param>
/// <param name="IsOpened">Whether one can now look into it, so that its backs must be drawn.</param>
readonly record struct Replacement(Mesh? Mesh, bool IsOpened = false);

/// <summary>Visits each placing of each mesh in a scene's graph, always in the same order.</summary>
static class Placements
{
    /// <summary>The scene with each mesh replaced. Nodes in and below which nothing changes stay shared.</summary>
    public static Scene Replace(Scene scene, Func<Placement, Replacement> replace)
    {
        // An explicit stack, as a graph may be deeper than the call stack.
        var above = new Stack<Visit>();
        var visit = new Visit(new() { Children = scene.Nodes }, Transform.Identity, null, []);
        while (true)
        {
            var (node, toWorld, material, children) = visit;
            if (children.Count < node.Children.Length)
            {
                var child = node.Children[children.Count];
                above.Push(visit);
                visit = new(child, child.Transform.Then(toWorld), child.Material ?? material, []);
                continue;
            }

            if (!above.TryPop(out visit))
                return scene with { Nodes = [.. children] };
            var (mesh, isOpened) = node.Mesh is null ? default : replace(new(node.Mesh, toWorld));
            bool isSame = ReferenceEquals(mesh, node.Mesh)
                && children.SequenceEqual<Node>(node.Children, ReferenceEqualityComparer.Instance);
            node = isSame ? node : node with { Mesh = mesh, Children = [.. children] };
            visit.NewChildren.Add(isOpened && material is { SingleSided: true } ? TwoSided(node, material) : node);
        }
    }

    /// <summary>The nodes below go on having the material that they had.</summary>
    static Node TwoSided(Node node, Material material) => node with
    {
        Material = material with { SingleSided = false },
        Children = [.. node.Children.Select(child => child with { Material = child.Material ?? material })],
    };

    readonly record struct Visit(Node Node, Transform ToWorld, Material? Material, List<Node> NewChildren);
}

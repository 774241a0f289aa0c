namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>Visits each placing of each mesh in a scene's graph, always in the same order.</summary>
static class Placements
{
    /// <summary>The scene with each mesh replaced. Nodes in and below which nothing changes stay shared.</summary>
    public static Scene Replace(Scene scene, Func<Placement, Mesh?> replace)
    {
        // An explicit stack, as a graph may be deeper than the call stack.
        var above = new Stack<Visit>();
        var visit = new Visit(new() { Children = scene.Nodes }, Transform.Identity, []);
        while (true)
        {
            var (node, toWorld, children) = visit;
            if (children.Count < node.Children.Length)
            {
                var child = node.Children[children.Count];
                above.Push(visit);
                visit = new(child, child.Transform.Then(toWorld), []);
                continue;
            }

            if (!above.TryPop(out visit))
                return scene with { Nodes = [.. children] };
            var mesh = node.Mesh is null ? null : replace(new(node.Mesh, toWorld));
            bool isSame = ReferenceEquals(mesh, node.Mesh)
                && children.SequenceEqual<Node>(node.Children, ReferenceEqualityComparer.Instance);
            visit.NewChildren.Add(isSame ? node : node with { Mesh = mesh, Children = [.. children] });
        }
    }

    readonly record struct Visit(Node Node, Transform ToWorld, List<Node> NewChildren);
}

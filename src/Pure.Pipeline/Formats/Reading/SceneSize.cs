namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>What a graph comes to once it is flattened, found without flattening it.</summary>
sealed record SceneSize(long Triangles, long Nodes, int Depth)
{
    public static void Check(Model model, Limits limits)
    {
        Of(model.Scene.Nodes, level: 0, limits, new(ReferenceEqualityComparer.Instance));
        if (model.Settings is { Viewport: var viewport })
            limits.CheckPicture(viewport.Width, viewport.Height);
    }

    static SceneSize Of(ImmutableArray<Node> nodes, int level, Limits limits, Dictionary<Node, SceneSize> known)
    {
        long triangles = 0, count = 0;
        int depth = 0;
        foreach (var node in nodes)
        {
            limits.CheckGraphDepth(level + 1);
            if (!known.TryGetValue(node, out var below))
            {
                below = Of(node.Children, level + 1, limits, known);
                known[node] = below;
            }

            int own = node.Mesh is { } mesh ? Math.Max(mesh.TriangleCount, mesh.FaceCount) : 0;
            triangles += below.Triangles + own;
            count += below.Nodes + 1;
            limits.CheckTriangles(triangles);
            limits.CheckNodes(count);
            depth = Math.Max(depth, below.Depth + 1);
            limits.CheckGraphDepth(level + depth);
        }

        return new(triangles, count, depth);
    }
}

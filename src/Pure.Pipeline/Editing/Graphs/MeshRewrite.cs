namespace Pure.Pipeline.Internal.Editing.Graphs;

/// <summary>Rebuilds a graph with its meshes and their materials changed. What was shared stays shared.</summary>
static class MeshRewrite
{
    /// <param name="scene">The scene.</param>
    /// <param name="change">Is given each mesh with its own or inherited material, if it has one.</param>
    public static Scene MapMeshes(this Scene scene, Func<Mesh, Material?, (Mesh Mesh, Material? Material)> change)
    {
        var known = new Dictionary<Same<Node, Material?>, Node>();
        Node Rewritten(Node node, Material? inherited)
        {
            var material = node.Material ?? inherited;
            if (known.TryGetValue(new(node, material), out var done))
                return done;
            RuntimeHelpers.EnsureSufficientExecutionStack();
            var children = ImmutableArray.CreateRange(node.Children, child => Rewritten(child, material));
            var result = children.SequenceEqual<Node, Node>(node.Children, ReferenceEqualityComparer.Instance)
                ? node
                : node with { Children = children };
            if (node.Mesh is { } mesh)
                result = WithContent(result, material, change(mesh, material));
            known.Add(new(node, material), result);
            return result;
        }

        return scene with { Nodes = ImmutableArray.CreateRange(scene.Nodes, node => Rewritten(node, null)) };
    }

    /// <summary>A new material moves down to a node of its own if it would otherwise reach the children.</summary>
    static Node WithContent(Node node, Material? before, (Mesh Mesh, Material? Material) after)
    {
        if (ReferenceEquals(after.Material, before))
            return ReferenceEquals(after.Mesh, node.Mesh) ? node : node with { Mesh = after.Mesh };
        return node.Children.IsEmpty
            ? node with { Mesh = after.Mesh, Material = after.Material }
            : node with { Mesh = null, Children = [new(after.Mesh, after.Material), .. node.Children] };
    }
}

/// <summary>A key of two objects, which compares them by reference and so reads none of their content.</summary>
readonly record struct Same<TFirst, TSecond>(TFirst First, TSecond Second) where TFirst : class where TSecond : class?
{
    public bool Equals(Same<TFirst, TSecond> other) =>
        ReferenceEquals(First, other.First) && ReferenceEquals(Second, other.Second);

    public override int GetHashCode() =>
        HashCode.Combine(RuntimeHelpers.GetHashCode(First), RuntimeHelpers.GetHashCode(Second));
}

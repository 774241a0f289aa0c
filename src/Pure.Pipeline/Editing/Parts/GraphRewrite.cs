using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>
/// One placing of what a node holds itself: a mesh, a light or both, as a node with nothing below it.
/// </summary>
readonly record struct PlacedContent(Node Content, NodePlacement Placement, bool IsSelected);

/// <summary>
/// Rebuilds a graph with the content of its nodes changed. A node that is placed twice is visited twice, as its two
/// paths may fare differently. Whatever does not change is the very same node as before, and so stays shared.
/// </summary>
static class GraphRewrite
{
    public static Scene Rewrite(this Scene scene, PartSelection selection, Func<PlacedContent, Node> change)
    {
        // An explicit stack, as a graph may be deeper than the call stack.
        var world = new Visit(Node.Group(scene.Nodes), NodePlacement.World, isNamed: false);
        var open = new Stack<Visit>([world]);
        while (open.TryPeek(out var visit))
        {
            if (visit.NextChild() is { } child)
            {
                var placement = visit.Inherited.Of(child);
                bool isNamed = visit.IsNamed || (child.Name != "" && selection.Names(child.Name, placement.Above));
                open.Push(new(child, placement, isNamed));
                continue;
            }

            open.Pop();
            if (open.TryPeek(out var parent))
                parent.Take(visit.Node, Changed(visit, selection, change));
        }

        return scene with { Nodes = world.Children };
    }

    static Node Changed(Visit visit, PartSelection selection, Func<PlacedContent, Node> change)
    {
        var node = visit.Children == visit.Node.Children ? visit.Node : visit.Node with { Children = visit.Children };
        if (node is { Mesh: null, Light: null })
            return node;
        var content = new Node { Mesh = node.Mesh, Light = node.Light };
        bool isSelected = visit.IsNamed || (node.Mesh is { } mesh && selection.Test(visit.Placement.Place(mesh)));
        var changed = change(new(content, visit.Placement, isSelected));
        if (ReferenceEquals(changed, content))
            return node;

        // The content moves down to a node of its own, so that its material and transform reach no other child.
        return node with
        {
            Mesh = null,
            Light = null,
            Children = changed is { Mesh: null, Light: null } ? node.Children : [changed, .. node.Children],
        };
    }

    /// <summary>A node whose children are being rebuilt.</summary>
    sealed class Visit(Node node, NodePlacement placement, bool isNamed)
    {
        Node[]? changedChildren;
        int done;

        public Node Node => node;

        public NodePlacement Placement => placement;

        public NodePlacement Inherited { get; } = placement.Inherited;

        /// <summary>Whether a path of the selection names this node or one above it.</summary>
        public bool IsNamed => isNamed;

        public ImmutableArray<Node> Children => changedChildren?.Frozen() ?? node.Children;

        public Node? NextChild() => done < node.Children.Length ? node.Children[done] : null;

        public void Take(Node before, Node after)
        {
            if (!ReferenceEquals(before, after))
            {
                changedChildren ??= [.. node.Children];
                changedChildren[done] = after;
            }

            done++;
        }
    }
}

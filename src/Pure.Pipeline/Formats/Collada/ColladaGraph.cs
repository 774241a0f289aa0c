using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>The nodes of the scene to draw. They are counted against the limits before any is unfolded.</summary>
sealed class ColladaGraph
{
    readonly ColladaDocument document;
    readonly Dictionary<ColladaElement, ColladaElement[]> children = [];

    public ColladaGraph(ColladaDocument document, ReadContext context)
    {
        this.document = document;
        var scenes = document.Library("visual_scenes", "visual_scene").ToList();
        var scene = document.Find(document.Root["scene"]?["instance_visual_scene"]?.Attribute("url"), "visual_scene")
            ?? scenes.FirstOrDefault();
        if (scenes.Count > 1)
            context.Warn($"the file has {scenes.Count} scenes, and only {Wording.Quote(scene!.Label)} is drawn");
        Roots = scene is null ? [] : ChildrenOf(scene);
        if (scene is not null)
            Check(scene, context.Limits);
    }

    public ColladaElement[] Roots { get; }

    /// <summary>The nodes within a node, and those that it instantiates.</summary>
    public ColladaElement[] ChildrenOf(ColladaElement node)
    {
        ColladaElement? Meant(ColladaElement child) => child.Name switch
        {
            "node" => child,
            "instance_node" => document.Follow(child, "url", "node", "visual_scene"),
            _ => null,
        };

        if (!children.ContainsKey(node))
            children[node] = [.. node.Children.Select(Meant).OfType<ColladaElement>()];
        return children[node];
    }

    /// <summary>A depth-first search, in which a node that is met again before it has a count is in a cycle.</summary>
    void Check(ColladaElement scene, Limits limits)
    {
        var counts = new Dictionary<ColladaElement, long?> { [scene] = null };
        var path = new Stack<(ColladaElement Node, int Next)>([(scene, 0)]);
        while (path.TryPop(out var top))
        {
            var below = ChildrenOf(top.Node);
            if (top.Next == below.Length)
            {
                counts[top.Node] = below.Sum(child => counts[child] + 1);
                limits.CheckNodes(counts[top.Node]!.Value);
                continue;
            }

            var child = below[top.Next];
            path.Push((top.Node, top.Next + 1));
            limits.CheckGraphDepth(path.Count);
            if (counts.TryAdd(child, null))
                path.Push((child, 0));
            else if (counts[child] is null)
                throw child.Fault($"the node {Wording.Quote(child.Label)} contains itself");
        }
    }
}

using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>A file's nodes as trees, in an order that has every parent before its children.</summary>
sealed class GltfHierarchy
{
    readonly JsonPlace[] nodes;
    readonly int[] parents;
    readonly bool visibilityMayChange;

    public GltfHierarchy(JsonPlace json, ReadContext context)
    {
        nodes = json.ItemsOf("nodes");
        context.Limits.CheckNodes(nodes.Length);
        visibilityMayChange = json.ItemsOf("extensionsUsed").Any(name => name.Text() == GltfPointers.Extension);
        parents = [.. nodes.Select(_ => -1)];
        foreach (var (parent, node) in nodes.Index())
        {
            foreach (var child in node.ItemsOf("children"))
                Adopt(parent, child);
        }

        List<Entry> order = [];
        int[] indices = Array.ConvertAll(nodes, _ => -1);
        var shown = ShownRoots(json, context);
        for (int root = 0; root < nodes.Length; root++)
        {
            if (parents[root] < 0)
                Walk(root, shown?.Contains(root) ?? true, order, indices, context.Limits);
        }

        if (Array.IndexOf(indices, -1) is >= 0 and var unreached)
            throw nodes[unreached].Fail("the nodes form a cycle: this one, or one above it, contains itself");
        Entries = [.. order];
        Indices = indices.Frozen();
    }

    public ImmutableArray<Entry> Entries { get; }

    /// <summary>For each node of the file, its place in <see cref="Entries"/>.</summary>
    public ImmutableArray<int> Indices { get; }

    void Adopt(int parent, JsonPlace child)
    {
        int index = child.Index(nodes.Length, "node");
        parents[index] = parents[index] < 0 || parents[index] == parent
            ? parent
            : throw child.Fail($"node {index} is already a child of node {parents[index]}, and glTF allows one parent");
    }

    /// <summary>The roots of the scene to draw. A file without scenes gives null, and all of it is drawn.</summary>
    HashSet<int>? ShownRoots(JsonPlace json, ReadContext context)
    {
        var scenes = json.ItemsOf("scenes");
        if (scenes.Length == 0)
            return null;
        int chosen = json["scene"]?.Index(scenes.Length, "scene") ?? 0;
        if (scenes.Index().Any(scene => scene.Index != chosen && scene.Item.ItemsOf("nodes").Length > 0))
            context.Warn($"the file has {scenes.Length} scenes, and only scene {chosen} is drawn");
        var listed = scenes[chosen].ItemsOf("nodes").Select(node => node.Index(nodes.Length, "node"));
        return [.. listed.Select(node => RootOf(node, context.Limits))];
    }

    /// <summary>Some exporters list every node in the scene, and not only the roots.</summary>
    int RootOf(int node, Limits limits)
    {
        for (int steps = 0; parents[node] >= 0 && steps < limits.MaxGraphDepth; steps++)
            node = parents[node];
        return node;
    }

    void Walk(int root, bool isInScene, List<Entry> order, int[] indices, Limits limits)
    {
        var pending = new Stack<(int Node, int Depth)>([(root, 1)]);
        while (pending.TryPop(out var next))
        {
            if (indices[next.Node] >= 0)
                continue;
            limits.CheckGraphDepth(next.Depth);
            var node = nodes[next.Node];
            int parent = next.Node == root ? -1 : indices[parents[next.Node]];
            bool isVisible = node.Extension("KHR_node_visibility")?["visible"]?.Flag() ?? true;
            bool mayShow = (isVisible || visibilityMayChange) && (parent < 0 ? isInScene : order[parent].MayShow);
            indices[next.Node] = order.Count;
            order.Add(new(node, parent, isInScene, isVisible, mayShow));
            foreach (var child in Enumerable.Reverse(node.ItemsOf("children")))
                pending.Push((child.Whole(), next.Depth + 1));
        }
    }

    /// <param name="Json">The node.</param>
    /// <param name="Parent">The entry of its parent, or −1.</param>
    /// <param name="IsInScene">Whether it is in the scene that is drawn.</param>
    /// <param name="IsVisible">Its own switch, at rest.</param>
    /// <param name="MayShow">Whether it can ever be seen, so that its mesh has to be read.</param>
    public readonly record struct Entry(JsonPlace Json, int Parent, bool IsInScene, bool IsVisible, bool MayShow);
}

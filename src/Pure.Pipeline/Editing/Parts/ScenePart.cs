using Pure.Pipeline.Internal.Stages.ModelTransform;

namespace Pure.Pipeline;

/// <summary>
/// All that a scene draws at and below one path. A path is the names of the nodes from a root down, joined by
/// <c>/</c>. Nodes with no name are not in it, and nodes with the same path are one part.
/// </summary>
public sealed record ScenePart
{
    readonly EquatableArray<ScenePart> children;
    readonly EquatableArray<int> ownInstances;

    internal ScenePart(NameChain names, ImmutableArray<int> own, long ownTriangles, ImmutableArray<ScenePart> below)
    {
        Names = names;
        ownInstances = own;
        children = below;
        TriangleCount = ownTriangles + below.Sum(child => child.TriangleCount);
    }

    /// <summary>The last name of the path. It is empty for the part that holds whatever lies below no name.</summary>
    public string Name => Names.Name;

    /// <summary>Such as <c>Car/Door</c>.</summary>
    public string Path => NameChain.PathOf(Names.Name, Names.Above);

    /// <summary>The triangles drawn, those of the parts below included.</summary>
    public long TriangleCount { get; }

    /// <summary>The parts directly below.</summary>
    public ImmutableArray<ScenePart> Children => children;

    internal NameChain Names { get; }

    /// <summary>This part and all below it, each before its children.</summary>
    public IEnumerable<ScenePart> DescendantsAndSelf()
    {
        for (var pending = new Stack<ScenePart>([this]); pending.TryPop(out var part);)
        {
            yield return part;
            foreach (var child in part.Children.Reverse())
                pending.Push(child);
        }
    }

    /// <summary>
    /// The indices in <see cref="WorldScene.Instances"/> of all that it draws. Each is its ID less 1.
    /// </summary>
    public ImmutableArray<int> InstanceIndices() =>
        [.. DescendantsAndSelf().SelectMany(part => part.ownInstances.Items).Order()];

    /// <summary>The path.</summary>
    public override string ToString() => Path;
}

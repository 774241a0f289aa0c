namespace Pure.Pipeline;

/// <summary>
/// A piece of a scene: perhaps a mesh, perhaps a light, and further nodes, under one transform. The same node may be
/// placed many times and, being immutable, can never contain itself.
/// </summary>
public sealed record Node
{
    readonly EquatableArray<Node> children;

    /// <summary>An empty node.</summary>
    public Node()
    {
    }

    /// <summary>A node that draws a mesh.</summary>
    public Node(Mesh mesh, Material? material = null)
    {
        Mesh = mesh;
        Material = material;
    }

    /// <summary>What the file or the user calls it.</summary>
    public string Name { get; init; } = "";

    /// <summary>From this node's coordinates to its parent's.</summary>
    public Transform Transform { get; init; } = Transform.Identity;

    /// <summary>What this node draws.</summary>
    public Mesh? Mesh { get; init; }

    /// <summary>The material of this node and of those below it that have none.</summary>
    public Material? Material { get; init; }

    /// <summary>A light that moves with this node.</summary>
    public Light? Light { get; init; }

    /// <summary>The nodes below this one.</summary>
    public ImmutableArray<Node> Children { get => children; init => children = value; }

    /// <summary>A node that holds others.</summary>
    public static Node Group(params IEnumerable<Node> children) => new() { Children = [.. children] };

    /// <summary>This node with a further transform after its own.</summary>
    public Node Transformed(Transform transform) => this with { Transform = Transform.Then(transform) };

    /// <summary>This node moved by an offset.</summary>
    public Node Moved(double x, double y, double z) => Transformed(Transform.Translate(x, y, z));
}

namespace Pure.Pipeline;

/// <summary>What there is to draw: an acyclic graph of nodes, and the lights on them.</summary>
public sealed record Scene
{
    readonly EquatableArray<Node> nodes;
    readonly EquatableArray<Light> lights;

    /// <summary>A scene of the given nodes.</summary>
    public Scene(params IEnumerable<Node> nodes) => Nodes = [.. nodes];

    /// <summary>The roots of the graph.</summary>
    public ImmutableArray<Node> Nodes { get => nodes; init => nodes = value; }

    /// <summary>Lights in world coordinates. A scene with none here or on its nodes is lit by a studio.</summary>
    public ImmutableArray<Light> Lights { get => lights; init => lights = value; }

    /// <summary>The direction that cameras keep upright unless told otherwise.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitY;

    /// <summary>The side that the front view sees. By default it is +Z, or −Y if Z is up.</summary>
    public Vec3? Front { get; init; }

    /// <summary>What automatic framing fits into the picture.</summary>
    public FrameFit Fit { get; init; }

    /// <summary>Whether the studio's soft light shines as well as the lights here, so that no side is black.</summary>
    public bool HasStudioFill { get; init; }
}

namespace Pure.Pipeline;

/// <summary>A way to find the nearest surface at each sample.</summary>
public enum HiddenSurfaceAlgorithm
{
    /// <summary>A depth for each sample. By far the fastest.</summary>
    ZBuffer,

    /// <summary>Active edges and one row of depths.</summary>
    ScanLine,

    /// <summary>Spans between edge crossings, with no depths kept.</summary>
    Watkins,

    /// <summary>A quadtree that stops where the answer is plain.</summary>
    Warnock,

    /// <summary>Newell, Newell and Sancha's depth sort, painted far to near.</summary>
    Painter,

    /// <summary>A binary space partition, walked far to near.</summary>
    Bsp,

    /// <summary>A ray for each sample, through a bounding hierarchy.</summary>
    RayCast,
}

/// <summary>Whether the edges of polygons are drawn.</summary>
public enum EdgeStyle
{
    /// <summary>Faces alone.</summary>
    None,

    /// <summary>Edges over the faces.</summary>
    Overlay,

    /// <summary>Edges alone.</summary>
    Wireframe,
}

/// <summary>The arguments of all seven stages in one value.</summary>
public sealed record RenderSettings
{
    /// <summary>A framed, lit and antialiased picture of 1024 × 1024 pixels.</summary>
    public static RenderSettings Default { get; } = new();

    /// <summary>The picture's size, and the part of it to draw.</summary>
    public Viewport Viewport { get; init; } = new(1024, 1024);

    /// <summary>The view.</summary>
    public Viewpoint Viewpoint { get; init; } = Viewpoint.Default;

    /// <summary>If set, the exact camera and projection, in place of <see cref="Viewpoint"/>.</summary>
    public Shot? Shot { get; init; }

    /// <summary>Which back faces are dropped.</summary>
    public Culling Culling { get; init; }

    /// <summary>The antialiasing.</summary>
    public Sampling Sampling { get; init; } = Sampling.Default;

    /// <summary>How the nearest surface is found.</summary>
    public HiddenSurfaceAlgorithm Algorithm { get; init; }

    /// <summary>The light and colour.</summary>
    public Look Look { get; init; } = Look.Default;

    /// <summary>If set, every surface has this colour in place of its own.</summary>
    public Color? Color { get; init; }

    /// <summary>Whether the edges of polygons are drawn.</summary>
    public EdgeStyle Edges { get; init; }

    /// <summary>Whether the scene stands on an invisible floor that catches its shadow.</summary>
    public bool Ground { get; init; }
}

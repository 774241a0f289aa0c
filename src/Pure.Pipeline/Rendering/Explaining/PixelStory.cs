namespace Pure.Pipeline;

/// <summary>Why a sample shows what it does.</summary>
public enum Verdict
{
    /// <summary>No surface shows there.</summary>
    Background,

    /// <summary>Only one surface covers it.</summary>
    Alone,

    /// <summary>The winner is nearer than all others.</summary>
    Nearest,

    /// <summary>Another is exactly as near, and lost by <see cref="ScreenScene.WinsTie"/>.</summary>
    WonTie,

    /// <summary>Whatever is nearer is cut out or wholly transparent there.</summary>
    SeenThrough,

    /// <summary>An algorithm other than the z-buffer chose otherwise than it would, as near an edge or a tie.</summary>
    ChosenByAlgorithm,
}

/// <summary>A surface that covers a sample.</summary>
/// <param name="Surface">The triangle.</param>
/// <param name="Nearness">What the depth test compares: 1 at the near plane and 0 at the far one.</param>
/// <param name="Depth">The distance along the view axis, in the model's units.</param>
public readonly record struct Contender(SurfaceId Surface, float Nearness, double Depth);

/// <summary>One sample's way through the stages. It also tells what lies under a pointer.</summary>
public sealed record PixelStory
{
    readonly EquatableArray<Contender> contenders;
    readonly EquatableArray<RayStory> rays;

    internal PixelStory()
    {
    }

    /// <summary>Where the sample lies, in pixels from the picture's top left.</summary>
    public Point2 Place { get; internal init; }

    /// <summary>Every surface that covers it, hidden or not, the nearest first.</summary>
    public ImmutableArray<Contender> Contenders { get => contenders; internal init => contenders = value; }

    /// <summary>Why the winner won.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The nearest surface that is not wholly transparent, or null for the background.</summary>
    public SurfaceStory? Winner { get; internal init; }

    /// <summary>The terms of the winner's colour, before exposure and tone mapping, if a look was given.</summary>
    public SurfacePoint? Shading { get; internal init; }

    /// <summary>The rays that went on from the pixel's centre, the earliest first, if a look was given.</summary>
    public ImmutableArray<RayStory> Rays { get => rays; internal init => rays = value; }

    /// <summary>The finished pixel, with all its samples and layers, if a look was given.</summary>
    public Rgba? Color { get; internal init; }
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline;

/// <summary>Where in a pixel its samples lie.</summary>
public enum SamplePattern
{
    /// <summary>The multisampling patterns of graphics hardware, for 1, 2, 4, 8 or 16 samples.</summary>
    Standard,

    /// <summary>A regular grid. The count must be a square.</summary>
    Grid,

    /// <summary>
    /// One sample at the centre, and a grid only at outlines and sharp changes. The count must be a square.
    /// </summary>
    Adaptive,

    /// <summary>Anywhere, with equal chance.</summary>
    Random,

    /// <summary>Anywhere in each cell of a grid. The count must be a square.</summary>
    Jittered,

    /// <summary>At random, but never close together, even across pixels.</summary>
    Poisson,
}

/// <summary>How samples are weighted to make a pixel.</summary>
public enum SampleFilter
{
    /// <summary>Equally, within a square that is by default 1 pixel wide.</summary>
    Box,

    /// <summary>Falling straight to zero at the edge of a circle that is by default 2 pixels wide.</summary>
    Cone,

    /// <summary>By a bell curve whose deviation is a sixth of a width that is by default 3 pixels.</summary>
    Gaussian,

    /// <summary>By the part of the pixel that is nearer to the sample than to the pixel's other samples.</summary>
    Voronoi,
}

/// <summary>Antialiasing: where the scene is sampled, and how samples become pixels.</summary>
public sealed record Sampling
{
    Memo<SampleLayout> layout;

    /// <summary>Four samples of coverage, shaded once for each surface in a pixel.</summary>
    public static Sampling Default { get; } = new();

    /// <summary>One sample at the centre of each pixel.</summary>
    public static Sampling Center { get; } = new() { Count = 1 };

    /// <summary>The number of samples in a pixel, up to 256.</summary>
    public int Count { get; init; } = 4;

    /// <summary>Where they lie. With any pattern but the standard one, each sample is also shaded on its own.</summary>
    public SamplePattern Pattern { get; init; }

    /// <summary>How they are weighted.</summary>
    public SampleFilter Filter { get; init; }

    /// <summary>The filter's whole width, from 1 to 8 pixels, if not its usual one.</summary>
    public double? FilterWidth { get; init; }

    /// <summary>Picks the random patterns.</summary>
    public int Seed { get; init; }

    /// <exception cref="ArgumentException">
    /// The count does not suit the pattern, or the width is out of range.
    /// </exception>
    internal SampleLayout Layout => layout.Get(this, static sampling => new(sampling));

    /// <summary>Where one of a pixel's samples lies, in 256ths of a pixel from the picture's top left.</summary>
    /// <remarks>The random patterns repeat every 32 pixels.</remarks>
    public (int X, int Y) Locate(int x, int y, int sample)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)sample, (uint)Layout.Count, nameof(sample));
        return Layout.Locate(x, y, sample);
    }
}

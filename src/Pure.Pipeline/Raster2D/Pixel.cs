namespace Pure.Pipeline;

/// <summary>A column and a row. In the 2D algorithms a pixel is the unit square about the point (X, Y).</summary>
public readonly record struct Pixel(int X, int Y)
{
    /// <summary>The point at which the pixel is sampled.</summary>
    public Point2 Center => new(X, Y);

    /// <summary>The coordinates in brackets.</summary>
    public override string ToString() => Center.ToString();
}

/// <summary>A pixel and the share of it, from 0 to 1, that a shape covers.</summary>
public readonly record struct CoveredPixel(Pixel Pixel, double Coverage);

/// <summary>A run of pixels in one row, with both ends included. It is empty if it ends before it starts.</summary>
public readonly record struct PixelRun(int Y, int First, int Last)
{
    /// <summary>The pixels from left to right.</summary>
    public IEnumerable<Pixel> Pixels()
    {
        for (long x = First; x <= Last; x++)
            yield return new((int)x, Y);
    }
}

/// <summary>Which pixels count as neighbours.</summary>
public enum Connectivity
{
    /// <summary>Those that share a side or a corner.</summary>
    Eight,

    /// <summary>Those that share a side.</summary>
    Four,
}

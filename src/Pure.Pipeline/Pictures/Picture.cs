using System.Runtime.InteropServices;

namespace Pure.Pipeline;

/// <summary>An immutable image of 8-bit sRGB pixels with straight alpha. Row 0 is at the top.</summary>
public sealed record Picture(PixelMap<Rgba> Pixels)
{
    /// <summary>Copies pixels that are given row by row.</summary>
    public Picture(int width, int height, ReadOnlySpan<Rgba> pixels) : this(new PixelMap<Rgba>(width, height, pixels))
    {
    }

    /// <summary>Asks a pure function for the colour at each column and row.</summary>
    public Picture(int width, int height, Func<int, int, Color> colorAt)
        : this(new PixelMap<Rgba>(width, height, (x, y) => colorAt(x, y).ToRgba()))
    {
    }

    /// <summary>The number of columns.</summary>
    public int Width => Pixels.Width;

    /// <summary>The number of rows.</summary>
    public int Height => Pixels.Height;

    /// <summary>The pixel at a column and row.</summary>
    public Rgba this[int x, int y] => Pixels[x, y];

    /// <summary>Copies the picture as R, G, B, A bytes, row by row with no gaps.</summary>
    public void CopyTo(Span<byte> destination) => Pixels.CopyTo(MemoryMarshal.Cast<byte, Rgba>(destination));

    /// <summary>Colour correction: applies a pure function to each pixel, in linear light.</summary>
    public Picture MapColors(Func<Color, Color> correct) => new(Pixels.Map(pixel => correct(pixel.ToColor()).ToRgba()));

    /// <summary>The part of the picture inside a rectangle.</summary>
    public Picture Crop(PixelRect area) => new(Pixels.Crop(area));

    /// <summary>The picture laid over a background, blended in linear light.</summary>
    public Picture Over(Color background) => LaidOver(background, Execution.Default);

    internal Picture LaidOver(Color background, Execution execution) =>
        Of(Pixels, pixel => Blend(pixel.ToColor(), background).ToRgba(), execution);

    /// <summary>How another picture differs from this one, but for differences within a tolerance.</summary>
    public PictureDifference Diff(Picture other, int tolerance = 0, Execution? execution = null) =>
        new(this, other, tolerance, execution);

    internal static Picture Of<T>(PixelMap<T> map, Func<T, Rgba> show, Execution execution)
        where T : unmanaged, IEquatable<T> => Of(map.Width, map.Height, (x, y) => show(map[x, y]), execution);

    internal static Picture Of(int width, int height, Func<int, int, Rgba> pixelAt, Execution execution) =>
        new(new PixelMap<Rgba>(width, height, pixelAt, execution));

    /// <summary>Porter and Duff's "over", for straight alpha.</summary>
    static Color Blend(Color color, Color background)
    {
        float alpha = color.A + background.A * (1 - color.A);
        return alpha > 0 ? background.Lerp(color, color.A / alpha) with { A = alpha } : Color.Transparent;
    }
}

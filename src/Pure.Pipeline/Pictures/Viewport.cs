namespace Pure.Pipeline;

/// <summary>The size of a picture in pixels, and the part of it to draw.</summary>
public sealed record Viewport
{
    /// <summary>The longest side for which edge tests are exact.</summary>
    public const int MaxSide = 32_000;

    /// <summary>A whole picture of the given size.</summary>
    public Viewport(int width, int height)
    {
        if (width is < 1 or > MaxSide || height is < 1 or > MaxSide)
        {
            throw new ArgumentOutOfRangeException(
                null, $"A side must be from 1 to {MaxSide} pixels, not {width} × {height}.");
        }
        Width = width;
        Height = height;
        Region = new(0, 0, width, height);
    }

    /// <summary>The number of columns in the whole picture.</summary>
    public int Width { get; }

    /// <summary>The number of rows in the whole picture.</summary>
    public int Height { get; }

    /// <summary>The width over the height.</summary>
    public double Aspect => (double)Width / Height;

    /// <summary>The pixels to draw, by default all. They come out exactly as they do in the whole.</summary>
    public PixelRect Region
    {
        get;
        init => field = new PixelRect(0, 0, Width, Height).Contains(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Region), $"It must lie inside {Width} × {Height} pixels.");
    }
}

namespace Pure.Pipeline;

/// <summary>A rectangle of whole pixels, counted from the top left.</summary>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    /// <summary>The first column beyond the rectangle.</summary>
    public int Right => X + Width;

    /// <summary>The first row below the rectangle.</summary>
    public int Bottom => Y + Height;

    /// <summary>Whether a pixel lies inside.</summary>
    public bool Contains(int x, int y) => x >= X && x - X < Width && y >= Y && y - Y < Height;

    /// <summary>Whether another rectangle has pixels and all of them lie inside.</summary>
    public bool Contains(PixelRect other) =>
        other.Width > 0 && other.Height > 0 && Contains(other.X, other.Y)
        && other.Width <= Right - other.X && other.Height <= Bottom - other.Y;

    internal bool IsEmpty => Width <= 0 || Height <= 0;

    [MethodImpl(Inline)]
    internal PixelRect Intersect(PixelRect other)
    {
        var x = Math.Max(X, other.X);
        var y = Math.Max(Y, other.Y);
        return new(x, y, Math.Min(Right, other.Right) - x, Math.Min(Bottom, other.Bottom) - y);
    }

    internal PixelRect Grown(int margin) => new(X - margin, Y - margin, Width + 2 * margin, Height + 2 * margin);
}

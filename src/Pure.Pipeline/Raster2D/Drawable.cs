namespace Pure.Pipeline.Internal.Raster2D;

/// <summary>The limits within which the 2D algorithms neither overflow nor walk for ever.</summary>
static class Drawable
{
    const int Limit = 1_000_000;

    public static void Require(params ReadOnlySpan<Point2> points)
    {
        foreach (var point in points)
        {
            if (!(Math.Abs(point.X) <= Limit && Math.Abs(point.Y) <= Limit))
                throw new ArgumentException($"{point} is not within ±{Limit} pixels: clip the shape first.");
        }
    }

    public static void RequireSize(double size, string name)
    {
        if (size is not (>= 0 and <= Limit))
            throw new ArgumentOutOfRangeException(name, $"It must be from 0 to {Limit} pixels.");
    }
}

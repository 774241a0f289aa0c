namespace Pure.Pipeline.Internal.Raster2D;

/// <summary>
/// A line seen as one from (0, 0) to (Run, Rise) with 0 ≤ Rise ≤ Run, which is the only case that a line algorithm
/// then has to know. Both directions of a line reduce alike, so both break ties alike.
/// </summary>
readonly struct Octant
{
    readonly Pixel start;
    readonly int stepY;
    readonly bool isSteep, isReversed;

    public Octant(Pixel from, Pixel to)
    {
        Drawable.Require(from.Center, to.Center);
        isReversed = (to.X, to.Y).CompareTo((from.X, from.Y)) < 0;
        start = isReversed ? to : from;
        var end = isReversed ? from : to;
        var dx = end.X - start.X;
        var dy = Math.Abs(end.Y - start.Y);
        stepY = end.Y < start.Y ? -1 : 1;
        isSteep = dy > dx;
        Run = Math.Max(dx, dy);
        Rise = Math.Min(dx, dy);
    }

    public int Run { get; }

    public int Rise { get; }

    /// <summary>Where a pixel of the reduced line really is.</summary>
    public Pixel Place(int x, int y) =>
        isSteep ? new(start.X + y, start.Y + stepY * x) : new(start.X + x, start.Y + stepY * y);

    /// <summary>What was drawn along the reduced line, in the direction of the real one.</summary>
    public ImmutableArray<T> InOrder<T>(IEnumerable<T> drawn) => [.. isReversed ? drawn.Reverse() : drawn];
}

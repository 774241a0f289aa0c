namespace Pure.Viewer;

/// <summary>A count for each pixel, from which a picture is made.</summary>
sealed class PixelCounts(Viewport viewport)
{
    readonly int[] counts = new int[viewport.Width * viewport.Height];

    public int this[int x, int y] => counts[y * viewport.Width + x];

    public long Total => counts.Sum(count => (long)count);

    public int CountedPixels => counts.Count(count => count > 0);

    /// <summary>How many fragments lie in each pixel, counting all of its samples.</summary>
    public static PixelCounts OfFragments(Coverage coverage, Execution execution)
    {
        var fragments = new PixelCounts(coverage.Screen.Viewport);
        foreach (var fragment in coverage.Fragments)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            fragments.Add(fragment.X, fragment.Y);
        }

        return fragments;
    }

    public void Add(int x, int y)
    {
        if (x >= 0 && x < viewport.Width && y >= 0 && y < viewport.Height)
            counts[y * viewport.Width + x]++;
    }

    /// <summary>Counts one pixel in each column that a line crosses, or in each row if it is steep.</summary>
    public void AddLine(Point2 from, Point2 to)
    {
        if (Math.Abs(to.X - from.X) >= Math.Abs(to.Y - from.Y))
            Walk(from, to, viewport.Width, Add);
        else
            Walk(new(from.Y, from.X), new(to.Y, to.X), viewport.Height, (y, x) => Add(x, y));
    }

    public Picture ToPicture(Func<int, Rgba> colorOf) =>
        new(viewport.Width, viewport.Height, Array.ConvertAll(counts, count => count == 0 ? default : colorOf(count)));

    static void Walk(Point2 from, Point2 to, int columns, Action<int, int> visit)
    {
        double slope = to.X == from.X ? 0 : (to.Y - from.Y) / (to.X - from.X);
        int end = (int)Math.Min(Math.Round(Math.Max(from.X, to.X)), columns);
        for (int x = (int)Math.Max(Math.Round(Math.Min(from.X, to.X)), 0); x < end; x++)
            visit(x, (int)Math.Floor(from.Y + slope * (x + 0.5 - from.X)));
    }
}

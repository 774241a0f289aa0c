using Pure.Pipeline.Internal.Raster2D;

namespace Pure.Pipeline;

/// <summary>
/// An edge that is not level, from its least Y to its greatest, and the side of the polygon it bounds.
/// </summary>
public readonly record struct FillEdge(Pixel Low, Pixel High, bool IsLeft)
{
    /// <summary>On each row but the last, the first pixel inside a left edge, or the last inside a right one.</summary>
    public ImmutableArray<Pixel> Walk()
    {
        Drawable.Require(Low.Center, High.Center);
        var dx = High.X - Low.X;
        var dy = High.Y - Low.Y;
        var pixels = new List<Pixel>();

        // The head start rounds x up, and on a right edge takes one off, so that a pixel on the edge is out.
        int numerator = IsLeft ? dy - 1 : -1;
        for (int x = Low.X, y = Low.Y; y < High.Y; y++, numerator += dx)
        {
            int step = FloorQuotient(numerator, dy);
            x += step;
            numerator -= step * dy;
            pixels.Add(new(x, y));
        }

        return [.. pixels];
    }

    static int FloorQuotient(int dividend, int divisor) => dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

/// <summary>
/// Fills a polygon that does not cross itself, by its left and right edges and with integers alone. Polygons that
/// share an edge never share a pixel, and leave none out.
/// </summary>
public static class IntegerFill
{
    /// <summary>The edges that are not level, each marked as left or right.</summary>
    public static ImmutableArray<FillEdge> Edges(IReadOnlyList<Pixel> vertices)
    {
        var sides = vertices.Select((vertex, i) => (From: vertex, To: vertices[(i + 1) % vertices.Count])).ToList();
        bool isClockwise = sides.Sum(side => (long)side.From.X * side.To.Y - (long)side.To.X * side.From.Y) < 0;

        // Going clockwise, left edges rise and right edges fall.
        return
        [
            .. from side in sides
               where side.From.Y != side.To.Y
               select side.From.Y < side.To.Y
                   ? new FillEdge(side.From, side.To, IsLeft: isClockwise)
                   : new FillEdge(side.To, side.From, IsLeft: !isClockwise),
        ];
    }

    /// <summary>
    /// Each row's left ends paired in order with its right ends. A pair with no pixel gives an empty run.
    /// </summary>
    public static ImmutableArray<PixelRun> Runs(IReadOnlyList<Pixel> vertices)
    {
        var edges = Edges(vertices);
        IEnumerable<Pixel> Ends(bool left) =>
            from edge in edges
            where edge.IsLeft == left
            from end in edge.Walk()
            orderby end.Y, end.X
            select end;
        return [.. Ends(left: true).Zip(Ends(left: false), (first, last) => new PixelRun(first.Y, first.X, last.X))];
    }
}

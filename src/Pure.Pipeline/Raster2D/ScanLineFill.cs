using Pure.Pipeline.Internal.Raster2D;

namespace Pure.Pipeline;

/// <summary>
/// The stretch of row <paramref name="Y"/> between an edge that enters a polygon and one that leaves it.
/// </summary>
public readonly record struct RowCrossing(int Y, double Enter, double Leave);

/// <summary>Fills any polygon by the even-odd rule, with an edge table and an active edge table.</summary>
public static class ScanLineFill
{
    /// <summary>
    /// The pixels inside, row by row. One on the outline is inside where a row enters, not where it leaves.
    /// </summary>
    public static ImmutableArray<PixelRun> Runs(Polygon2 polygon) =>
    [
        .. from crossing in Crossings(polygon)
           let run = new PixelRun(crossing.Y, Ceiling(crossing.Enter), Ceiling(crossing.Leave) - 1)
           where run.First <= run.Last
           select run,
    ];

    /// <summary>Where each row is inside the polygon, before any rounding to pixels.</summary>
    public static ImmutableArray<RowCrossing> Crossings(Polygon2 polygon)
    {
        Drawable.Require(polygon.Vertices.AsSpan());

        // The edge table has a bucket for each row, with the edges that start there.
        var edges = polygon.Edges.Select(Edge.Of).Where(edge => edge.FirstRow < edge.EndRow).ToList();
        var edgeTable = edges.ToLookup(edge => edge.FirstRow);
        if (edges.Count == 0)
            return [];

        var crossings = new List<RowCrossing>();
        var active = new List<Edge>();
        for (int y = edges.Min(edge => edge.FirstRow), end = edges.Max(edge => edge.EndRow); y < end; y++)
        {
            active.RemoveAll(edge => edge.EndRow == y);
            active.AddRange(edgeTable[y]);
            active.Sort((a, b) => a.XAt(y).CompareTo(b.XAt(y)));
            for (int i = 0; i < active.Count; i += 2)
                crossings.Add(new(y, active[i].XAt(y), active[i + 1].XAt(y)));
        }

        return [.. crossings];
    }

    static int Ceiling(double value) => (int)Math.Ceiling(value);

    /// <summary>An edge counts from its least Y up to, but not including, its greatest.</summary>
    readonly record struct Edge(Point2 Low, Point2 High)
    {
        public int FirstRow => Ceiling(Low.Y);

        public int EndRow => Ceiling(High.Y);

        public static Edge Of(Segment2 side) =>
            side.From.Y < side.To.Y ? new(side.From, side.To) : new(side.To, side.From);

        // Adding up a rounded slope would drift, and misjudge a pixel that is exactly on the edge.
        public double XAt(int y) => Low.X + (y - Low.Y) * (High.X - Low.X) / (High.Y - Low.Y);
    }
}

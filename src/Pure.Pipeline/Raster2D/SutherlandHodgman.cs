namespace Pure.Pipeline;

/// <summary>Polygon clipping against a convex window, one edge of the window at a time.</summary>
public static class SutherlandHodgman
{
    /// <summary>The part of a polygon inside a window. Separate pieces stay joined along the window's border.</summary>
    /// <exception cref="ArgumentException">The window is not convex.</exception>
    public static Polygon2 Clip(Polygon2 polygon, Polygon2 window) => Passes(polygon, window)[^1];

    /// <summary>What is left of the polygon after each edge of the window in turn.</summary>
    /// <exception cref="ArgumentException">The window is not convex.</exception>
    public static ImmutableArray<Polygon2> Passes(Polygon2 polygon, Polygon2 window)
    {
        var passes = new List<Polygon2>();
        foreach (var border in window.HalfPlanes())
        {
            polygon = Pass(polygon, border);
            passes.Add(polygon);
        }

        return [.. passes];
    }

    /// <summary>The part of a polygon on or to the left of a line, when Y is up.</summary>
    public static Polygon2 Pass(Polygon2 polygon, Segment2 border)
    {
        var kept = new List<Point2>();
        foreach (var (from, to) in polygon.Edges)
        {
            var here = border.Side(from);
            var there = border.Side(to);
            if (here >= 0)
                kept.Add(from);

            // Cutting from the inside outwards gives two polygons that share the edge the very same point.
            if (here > 0 && there < 0)
                kept.Add(from.Lerp(to, here / (here - there)));
            if (here < 0 && there > 0)
                kept.Add(to.Lerp(from, there / (there - here)));
        }

        return new(kept);
    }
}

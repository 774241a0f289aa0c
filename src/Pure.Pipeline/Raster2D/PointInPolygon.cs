namespace Pure.Pipeline;

/// <summary>Three ways to tell whether a polygon holds a point. Off the outline of a convex one, all agree.</summary>
public static class PointInPolygon
{
    /// <summary>Whether the point is on the inner side of every edge. The outline is inside.</summary>
    /// <exception cref="ArgumentException">The polygon is not convex.</exception>
    public static bool ByHalfPlanes(Polygon2 convex, Point2 point) =>
        convex.HalfPlanes().All(edge => edge.Side(point) >= 0);

    /// <summary>
    /// Whether the angles under which the point sees the edges sum to whole turns rather than to nothing: the
    /// non-zero rule. The outline is inside.
    /// </summary>
    public static bool ByAngles(Polygon2 polygon, Point2 point)
    {
        double degrees = 0;
        foreach (var (a, b) in polygon.Edges)
        {
            double cross = Point2.Turn(point, a, b);
            double dot = (a.X - point.X) * (b.X - point.X) + (a.Y - point.Y) * (b.Y - point.Y);
            if (cross == 0 && dot <= 0)
                return true;
            degrees += Portable.Atan2(cross, dot);
        }

        return Math.Abs(degrees) > 180;
    }

    /// <summary>
    /// Whether a ray towards +X crosses an odd number of edges: the even-odd rule. As in the fills, the outline is
    /// inside where it bounds the polygon from lesser X or, if level, from lesser Y.
    /// </summary>
    public static bool ByCrossings(Polygon2 polygon, Point2 point)
    {
        bool inside = false;
        foreach (var (a, b) in polygon.Edges)
        {
            // An edge owns its low end and not its high one, so a ray through a vertex is counted rightly.
            var (low, high) = a.Y < b.Y ? (a, b) : (b, a);
            if (low.Y <= point.Y && point.Y < high.Y && Point2.Turn(low, high, point) > 0)
                inside = !inside;
        }

        return inside;
    }
}

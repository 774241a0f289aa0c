using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>Newell, Newell and Sancha's (1972) tests of whether one polygon may be painted before another.</summary>
static class NewellTests
{
    /// <summary>A corner this many 256ths of a pixel from a line is on it, so that no cut is made twice.</summary>
    const double Hair = 1e-3;

    /// <summary>
    /// Whether <paramref name="p"/> may hide some of <paramref name="q"/>, so that it must wait. The cheap tests come
    /// first, and any one that passes clears it.
    /// </summary>
    [SkipLocalsInit]
    public static bool MayHide(ClippedFace p, ClippedFace q)
    {
        if (!MayLieBefore(p, q, out bool isPartlyBehind))
            return false;
        if (!isPartlyBehind)
            return Overlap(p.Outline, q.Outline); // 5. Their outlines do not overlap.

        // The same for just the part of P in front of Q's plane, which saves cutting faces that do not meet.
        const int Room = 24;
        int most = p.Outline.Length * 3 / 2;
        Span<Point2> front = most <= Room ? stackalloc Point2[Room] : new Point2[most];
        int count = PolygonClipper.Clip(p.Outline, new PositiveSide(p.Face.Plane - q.Face.Plane), front);
        return Overlap(front[..count], q.Outline);
    }

    /// <summary>The first four tests. It also tells whether Q's plane passes through P.</summary>
    public static bool MayLieBefore(ClippedFace p, ClippedFace q, out bool isPartlyBehind)
    {
        isPartlyBehind = false;
        var a = p.Extent;
        var b = q.Extent;
        if (a.Max.Z < b.Min.Z)
            return false; // 1. Their depths do not overlap.
        if (a.Max.X <= b.Min.X || b.Max.X <= a.Min.X || a.Max.Y <= b.Min.Y || b.Max.Y <= a.Min.Y)
            return false; // 2. Their extents across or down the screen do not overlap.

        var lead = p.Face.Plane - q.Face.Plane;
        double rounding = p.Face.RoundingError + q.Face.RoundingError;
        var overP = Sides(p.Outline, lead, rounding);
        var overQ = Sides(q.Outline, lead, rounding);
        if (overP is (false, false) || overQ is (false, false))
            return p.Face.WinsTie(q.Face); // They lie in one plane.
        isPartlyBehind = overP.Negative;
        return overP.Positive && overQ.Positive; // 3 and 4. P is wholly behind Q's plane, or Q wholly before P's.
    }

    /// <summary>The line along which another's plane passes through a polygon, if it does.</summary>
    public static LinearFunction? CutByPlane(ClippedFace polygon, ClippedFace other)
    {
        var lead = polygon.Face.Plane - other.Face.Plane;
        double rounding = polygon.Face.RoundingError + other.Face.RoundingError;
        return Sides(polygon.Outline, lead, rounding) is (true, true) ? lead : null;
    }

    /// <summary>An edge of another whose line passes through a polygon, if there is one.</summary>
    public static LinearFunction? CutByEdge(ClippedFace polygon, ClippedFace other)
    {
        var from = other.Outline[^1];
        foreach (var to in other.Outline)
        {
            var edge = LinearFunction.Inside(from, to);
            if (HasDirection(edge) && Sides(polygon.Outline, edge) is (true, true))
                return edge;
            from = to;
        }

        return null;
    }

    /// <summary>Two convex polygons are apart only if an edge of one has all of the other beyond it.</summary>
    static bool Overlap(ReadOnlySpan<Point2> p, ReadOnlySpan<Point2> q) =>
        !p.IsEmpty && !q.IsEmpty && !IsBeyondAnEdge(p, q) && !IsBeyondAnEdge(q, p);

    static bool IsBeyondAnEdge(ReadOnlySpan<Point2> polygon, ReadOnlySpan<Point2> other)
    {
        var from = other[^1];
        foreach (var to in other)
        {
            var edge = LinearFunction.Inside(from, to);
            if (HasDirection(edge) && !Sides(polygon, edge).Positive)
                return true;
            from = to;
        }

        return false;
    }

    static bool HasDirection(LinearFunction edge) => edge.Steepness > Hair;

    /// <summary>On which sides of a line a polygon has corners.</summary>
    [MethodImpl(Inline)]
    static (bool Negative, bool Positive) Sides(ReadOnlySpan<Point2> polygon, LinearFunction line, double rounding = 0)
    {
        double margin = rounding + Hair * line.Steepness;
        bool negative = false, positive = false;
        foreach (var corner in polygon)
        {
            double value = line.At(corner);
            negative |= value < -margin;
            positive |= value > margin;
        }

        return (negative, positive);
    }
}

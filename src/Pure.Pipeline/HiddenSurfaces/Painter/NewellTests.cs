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
    public static bool MayHide(ClippedFace p, ClippedFace q)
    {
        var a = p.Extent;
        var b = q.Extent;
        if (a.Max.Z < b.Min.Z)
            return false; // 1. Their depths do not overlap.
        if (a.Max.X <= b.Min.X || b.Max.X <= a.Min.X || a.Max.Y <= b.Min.Y || b.Max.Y <= a.Min.Y)
            return false; // 2. Their extents across or down the screen do not overlap.

        var lead = p.Face.Plane - q.Face.Plane;
        double rounding = p.Face.RoundingError + q.Face.RoundingError;
        var overP = Sides(p, lead, rounding);
        var overQ = Sides(q, lead, rounding);
        bool areCoplanar = overP is (false, false) || overQ is (false, false);
        if (areCoplanar ? !p.Face.WinsTie(q.Face) : !overP.Positive || !overQ.Positive)
            return false; // 3 and 4. P is wholly behind Q's plane, or Q wholly in front of P's.

        if (!Overlap(p, q))
            return false; // 5. Their outlines do not overlap.

        // The same for just the part of P in front of Q's plane, which saves cutting faces that do not meet.
        return areCoplanar || !overP.Negative || Overlap(p.Part(lead, positiveSide: true), q);
    }

    /// <summary>The line along which another's plane passes through a polygon, if it does.</summary>
    public static LinearFunction? CutByPlane(ClippedFace polygon, ClippedFace other) =>
        polygon.Face.Plane - other.Face.Plane is var lead
        && Sides(polygon, lead, polygon.Face.RoundingError + other.Face.RoundingError) is (true, true) ? lead : null;

    /// <summary>An edge of another whose line passes through a polygon, if there is one.</summary>
    public static LinearFunction? CutByEdge(ClippedFace polygon, ClippedFace other)
    {
        for (int i = 0; i < other.Outline.Length; i++)
        {
            if (EdgeOf(other, i) is { } edge && Sides(polygon, edge) is (true, true))
                return edge;
        }

        return null;
    }

    static bool Overlap(ClippedFace p, ClippedFace q) => !IsBeyondAnEdge(p, q) && !IsBeyondAnEdge(q, p);

    static bool IsBeyondAnEdge(ClippedFace polygon, ClippedFace other)
    {
        for (int i = 0; i < other.Outline.Length; i++)
        {
            if (EdgeOf(other, i) is { } edge && !Sides(polygon, edge).Positive)
                return true;
        }

        return false;
    }

    /// <summary>Nothing for an edge too short to have a direction.</summary>
    static LinearFunction? EdgeOf(ClippedFace polygon, int index) =>
        LinearFunction.Inside(polygon.Outline[index], polygon.Outline[(index + 1) % polygon.Outline.Length]) is
        { Steepness: > Hair } edge ? edge : null;

    /// <summary>On which sides of a line a polygon has corners.</summary>
    static (bool Negative, bool Positive) Sides(ClippedFace polygon, LinearFunction line, double rounding = 0)
    {
        var range = polygon.RangeOf(line);
        double margin = rounding + Hair * line.Steepness;
        return (range.Least < -margin, range.Most > margin);
    }
}

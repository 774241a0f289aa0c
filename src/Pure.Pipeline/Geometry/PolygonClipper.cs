namespace Pure.Pipeline.Internal.Geometry;

/// <summary>One side of a line or a plane, as it applies to corners of some kind.</summary>
interface IHalfSpace<TCorner>
{
    /// <summary>A linear measure of how far inside a corner lies: zero on the border, and negative outside.</summary>
    double Clearance(TCorner corner);

    /// <summary>The corner on the border, a share of the way from one inside to one outside.</summary>
    TCorner Crossing(TCorner inside, TCorner outside, double share);
}

/// <summary>
/// One pass of Sutherland and Hodgman's "Reentrant polygon clipping" (1974), for corners of any kind. An edge is
/// always cut from the inside outwards, so two polygons that share it get the very same point.
/// </summary>
static class PolygonClipper
{
    /// <summary>Writes the corners of the part of a polygon in a half-space, and returns their number.</summary>
    /// <param name="polygon">The corners in turn.</param>
    /// <param name="halfSpace">What to keep.</param>
    /// <param name="kept">Room for half as many corners again as the polygon has.</param>
    public static int Clip<TCorner, THalfSpace>(
        ReadOnlySpan<TCorner> polygon, THalfSpace halfSpace, Span<TCorner> kept)
        where THalfSpace : IHalfSpace<TCorner>
    {
        int count = 0;
        double there = polygon.IsEmpty ? 0 : halfSpace.Clearance(polygon[0]);
        for (int corner = 0; corner < polygon.Length; corner++)
        {
            var from = polygon[corner];
            var to = polygon[corner + 1 < polygon.Length ? corner + 1 : 0];
            double here = there;
            there = halfSpace.Clearance(to);
            if (here >= 0)
                kept[count++] = from;
            if (here > 0 && there < 0)
                kept[count++] = halfSpace.Crossing(from, to, here / (here - there));
            else if (here < 0 && there > 0)
                kept[count++] = halfSpace.Crossing(to, from, there / (there - here));
        }

        return count;
    }

    /// <summary>The same with the half-space given as functions, where speed matters less.</summary>
    public static TCorner[] Clip<TCorner>(
        ReadOnlySpan<TCorner> polygon, Func<TCorner, double> clearance, Func<TCorner, TCorner, double, TCorner> lerp)
    {
        var kept = new TCorner[polygon.Length * 3 / 2];
        return kept[..Clip(polygon, new Functions<TCorner>(clearance, lerp), kept.AsSpan())];
    }

    readonly struct Functions<TCorner>(Func<TCorner, double> clearance, Func<TCorner, TCorner, double, TCorner> lerp)
        : IHalfSpace<TCorner>
    {
        public double Clearance(TCorner corner) => clearance(corner);

        public TCorner Crossing(TCorner inside, TCorner outside, double share) => lerp(inside, outside, share);
    }
}

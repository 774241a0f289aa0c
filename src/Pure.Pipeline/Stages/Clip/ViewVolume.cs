using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline;

/// <summary>Sutherland–Hodgman clipping in homogeneous coordinates.</summary>
public static class ViewVolume
{
    /// <summary>
    /// The pipeline cuts at the sides only where x or y passes this many times w. The rasterizer trims the rest for
    /// nothing, so most triangles that cross the picture's border are never cut.
    /// </summary>
    public const int GuardBand = 2;

    /// <summary>Each plane adds at most one corner to a convex polygon, and rounding may add as many again.</summary>
    internal const int MostCornersAdded = 2 * Planes;

    const int Planes = 6, Near = 0, Far = 1, Left = 2, Right = 3, Bottom = 4;

    /// <summary>
    /// The part of a convex polygon where 0 ≤ z ≤ w and both |x| and |y| are at most <paramref name="band"/> · w.
    /// </summary>
    /// <remarks>Two polygons that share an edge get the very same point where it is cut.</remarks>
    public static ImmutableArray<Point4> Clip(ReadOnlySpan<Point4> polygon, double band = 1)
    {
        var corners = new Point4[3 * polygon.Length + 2 * MostCornersAdded];
        polygon.CopyTo(corners);
        return [.. corners.AsSpan(0, ClipPolygon(corners, polygon.Length, band, new Point4[corners.Length]))];
    }

    /// <summary>
    /// Clips the first <paramref name="count"/> corners in place, and returns how many there are then.
    /// </summary>
    internal static int ClipPolygon(Span<Point4> corners, int count, double band, Span<Point4> spare)
    {
        for (int plane = 0; plane < Planes && count > 0; plane++)
        {
            // Rounding could in theory add more corners than there is room for.
            var polygon = corners[..Math.Min(count, spare.Length * 2 / 3)];
            int kept = PolygonClipper.Clip(polygon, new Side(plane, band), spare);
            spare[..kept].CopyTo(corners);
            count = kept < 3 ? 0 : kept;
        }

        return count;
    }

    /// <summary>Clips a segment in place, and tells whether any of it is left.</summary>
    internal static bool ClipSegment(ref Point4 a, ref Point4 b, double band)
    {
        for (int plane = 0; plane < Planes; plane++)
        {
            var side = new Side(plane, band);
            double atA = side.Clearance(a), atB = side.Clearance(b);
            if (!(atA >= 0) && !(atB >= 0))
                return false;
            if (!(atA >= 0))
                a = side.Crossing(b, a, atB / (atB - atA));
            else if (!(atB >= 0))
                b = side.Crossing(a, b, atA / (atA - atB));
        }

        return true;
    }

    /// <summary>The inner side of one of the six planes.</summary>
    readonly struct Side(int plane, double band) : IHalfSpace<Point4>
    {
        public double Clearance(Point4 corner) => plane switch
        {
            Near => corner.W - corner.Z,
            Far => corner.Z,
            Left => band * corner.W + corner.X,
            Right => band * corner.W - corner.X,
            Bottom => band * corner.W + corner.Y,
            _ => band * corner.W - corner.Y,
        };

        /// <summary>Lies exactly on this plane, and is not carried back over an earlier one by rounding.</summary>
        public Point4 Crossing(Point4 inside, Point4 outside, double share)
        {
            var p = inside.Lerp(outside, share);
            double z = plane == Near ? p.W : plane == Far ? 0 : Math.Max(0, Math.Min(p.Z, p.W));
            double side = band * p.W;
            return plane switch
            {
                Near or Far => p with { Z = z },
                Left or Right => p with { X = plane == Left ? -side : side, Z = z },
                _ => new(Math.Max(-side, Math.Min(p.X, side)), plane == Bottom ? -side : side, z, p.W),
            };
        }
    }
}

using Pure.Pipeline.Internal.HiddenLines;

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
        var corners = new Point4[2 * polygon.Length + MostCornersAdded];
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
            int kept = 0;
            for (int i = 0; i < count && kept + 2 <= spare.Length; i++)
            {
                var (from, to) = (corners[i], corners[(i + 1) % count]);
                var (here, there) = (Clearance(from, plane, band), Clearance(to, plane, band));
                if (here >= 0)
                    spare[kept++] = from;
                if (here > 0 && there < 0)
                    spare[kept++] = Cut(from, to, plane, band);
                else if (here < 0 && there > 0)
                    spare[kept++] = Cut(to, from, plane, band);
            }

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
            var (keepsA, keepsB) = (Clearance(a, plane, band) >= 0, Clearance(b, plane, band) >= 0);
            if (!keepsA && !keepsB)
                return false;
            (a, b) = (keepsA ? a : Cut(b, a, plane, band), keepsB ? b : Cut(a, b, plane, band));
        }

        return true;
    }

    static double Clearance(Point4 p, int plane, double band) => plane switch
    {
        Near => p.W - p.Z,
        Far => p.Z,
        Left => band * p.W + p.X,
        Right => band * p.W - p.X,
        Bottom => band * p.W + p.Y,
        _ => band * p.W - p.Y,
    };

    /// <summary>Always goes from the inside out, so that the result does not depend on which polygon asks.</summary>
    static Point4 Cut(Point4 inside, Point4 outside, int plane, double band)
    {
        double clearance = Clearance(inside, plane, band);
        var p = inside.Lerp(outside, clearance / (clearance - Clearance(outside, plane, band)));

        // Put the point exactly on this plane, and let rounding not carry it back over an earlier one.
        double z = plane == Near ? p.W : plane == Far ? 0 : Math.Max(0, Math.Min(p.Z, p.W)), side = band * p.W;
        return plane switch
        {
            Near or Far => p with { Z = z },
            Left or Right => p with { X = plane == Left ? -side : side, Z = z },
            _ => new(Math.Max(-side, Math.Min(p.X, side)), plane == Bottom ? -side : side, z, p.W),
        };
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// Cuts polygons, convex or not, into triangles by clipping ears (Meisters, "Polygons have ears", 1975). A polygon of
/// n corners always gives n − 2 triangles, even if it crosses itself. An instance keeps scratch memory for the next.
/// </summary>
sealed class EarClipper
{
    /// <summary>Clipping ears takes quadratic time, so a larger polygon is swept.</summary>
    const int MostClipped = 1000;

    const int Clipped = -1;

    readonly List<int> reflex = [];
    Point2[] points = [];
    int[] before = [], after = [];

    /// <summary>
    /// Writes three indices into <paramref name="polygon"/> for each triangle, in the polygon's winding.
    /// </summary>
    public void Triangulate(ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> polygon, Span<int> corners)
    {
        Flatten(positions, polygon);
        if (polygon.Length > MostClipped)
        {
            Sweep(polygon.Length, corners);
            return;
        }

        LinkCorners(polygon.Length);
        int tip = 1;
        int refusals = 0;
        for (int left = polygon.Length; left >= 3;)
        {
            // Only a polygon that crosses itself or has no area runs out of ears: fan out what is left of it.
            bool stuck = refusals >= left;
            if (left > 3 && !stuck && !IsEar(tip))
            {
                tip = after[tip];
                refusals = refusals + 1;
                continue;
            }

            corners[0] = before[tip];
            corners[1] = tip;
            corners[2] = after[tip];
            corners = corners[3..];
            after[before[tip]] = after[tip];
            before[after[tip]] = before[tip];

            // A part that hung by one corner leaves a spike, which must go before it misleads its neighbours.
            int next = IsSpike(before[tip]) ? before[tip] : after[tip];
            after[tip] = Clipped;
            tip = next;
            left--;
            refusals = stuck ? refusals : 0;
        }
    }

    void Sweep(int count, Span<int> corners)
    {
        var triangles = SweepTriangulator.Triangulate(points.AsSpan(0, count), [count], tolerance: 0);
        if (triangles.Length == 3 * (count - 2))
        {
            triangles.CopyTo(corners);
            return;
        }

        // Only a polygon that crosses itself gives another number of triangles.
        for (int triangle = 0; triangle < count - 2; triangle++)
            ((ReadOnlySpan<int>)[0, triangle + 1, triangle + 2]).CopyTo(corners[(3 * triangle)..]);
    }

    /// <summary>Drops the coordinate along which the polygon faces most, so that it runs counter-clockwise.</summary>
    void Flatten(ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> polygon)
    {
        int count = polygon.Length;
        if (points.Length < count)
            points = new Point2[Math.Max(count, 2 * points.Length)];

        var first = Point3.From(positions[polygon[0]]);
        var normal = default(Vec3);
        for (int i = 2; i < count; i++)
        {
            normal += (Point3.From(positions[polygon[i - 1]]) - first).Cross(
                Point3.From(positions[polygon[i]]) - first);
        }
        int axis = Math.Abs(normal.X) > Math.Abs(normal.Y) ? 0 : 1;
        axis = Math.Abs(normal[axis]) > Math.Abs(normal.Z) ? axis : 2;

        for (int i = 0; i < count; i++)
        {
            var offset = Point3.From(positions[polygon[i]]) - first;
            points[i] = new(offset[(axis + 1) % 3], offset[(axis + 2) % 3] * (normal[axis] < 0 ? -1 : 1));
        }
    }

    void LinkCorners(int count)
    {
        if (before.Length < count)
        {
            before = new int[2 * count];
            after = new int[2 * count];
        }

        for (int i = 0; i < count; i++)
        {
            before[i] = i == 0 ? count - 1 : i - 1;
            after[i] = i == count - 1 ? 0 : i + 1;
        }

        reflex.Clear();
        for (int i = 0; i < count; i++)
        {
            if (!IsConvex(i))
                reflex.Add(i);
        }
    }

    bool IsConvex(int corner) => Point2.Turn(points[before[corner]], points[corner], points[after[corner]]) > 0;

    /// <summary>Whether the outline stands still or doubles back at a corner.</summary>
    bool IsSpike(int corner)
    {
        var a = points[before[corner]];
        var b = points[corner];
        var c = points[after[corner]];
        return Point2.Turn(a, b, c) == 0 && (b.X - a.X) * (c.X - b.X) + (b.Y - a.Y) * (c.Y - b.Y) <= 0;
    }

    bool IsEar(int tip)
    {
        var a = points[before[tip]];
        var b = points[tip];
        var c = points[after[tip]];
        if (IsSpike(tip))
            return true;
        if (!IsConvex(tip))
            return false;

        // If any corner lies in the ear, a reflex one does. Repeats of the ear's own corners are a keyhole's bridge.
        foreach (int corner in reflex)
        {
            var p = points[corner];
            if (after[corner] != Clipped && p != a && p != b && p != c
                && Point2.Turn(a, b, p) >= 0 && Point2.Turn(b, c, p) >= 0 && Point2.Turn(c, a, p) >= 0)
            {
                return false;
            }
        }

        return true;
    }
}

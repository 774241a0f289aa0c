using static Pure.Pipeline.Internal.Solids.Delaunay.HalfEdges;

namespace Pure.Pipeline.Internal.Solids.Delaunay;

/// <summary>
/// In a Delaunay triangulation no vertex lies inside another triangle's circumcircle, which avoids thin triangles
/// wherever it can be done. Lawson's algorithm adds one point at a time, then flips edges until that holds again. An
/// edge that is constrained (see <see cref="Outline"/>) is never flipped.
/// </summary>
sealed class DelaunayTriangulation(int expectedVertices)
{
    readonly Stack<int> suspects = new();

    public HalfEdges Mesh { get; } = new(expectedVertices);

    /// <summary>
    /// Adds the points of an outline, and gives the vertex of each. Taking every 2ᵏ-th point, for falling k, keeps both
    /// the walks and the flips few, where the outline's own order would need a quadratic number of flips.
    /// </summary>
    public int[] InsertAll(LatticePoint[] points, CancellationToken cancellation)
    {
        var vertices = new int[points.Length];
        vertices[0] = Insert(points[0], Locate(points[0], 0));
        for (int stride = 1 << int.Log2(points.Length); stride > 0; stride /= 2)
        {
            for (int i = stride; i < points.Length; i += 2 * stride)
            {
                cancellation.ThrowIfCancellationRequested();
                vertices[i] = Insert(points[i], Locate(points[i], Mesh.Outgoing(vertices[i - stride])));
            }
        }

        return vertices;
    }

    /// <summary>
    /// A half-edge of the triangle that holds a point, found by walking towards it. A fixed order of trying the sides
    /// could go round for ever, so the order varies (Devillers, Pion and Teillaud's stochastic walk).
    /// </summary>
    [MethodImpl(Kernel)]
    public int Locate(LatticePoint point, int from)
    {
        // The dice are a linear congruential generator with a fixed seed.
        int edge = Mesh.SideOf(from, point) < 0 ? Twin(from) : from;
        for (uint dice = 1; ; dice = dice * 1664525 + 1013904223)
        {
            bool isHeads = dice > uint.MaxValue / 2;
            int first = isHeads ? Mesh.Next(edge) : Mesh.Previous(edge);
            int second = isHeads ? Mesh.Previous(edge) : Mesh.Next(edge);
            if (Mesh.SideOf(first, point) < 0)
                edge = Twin(first);
            else if (Mesh.SideOf(second, point) < 0)
                edge = Twin(second);
            else
                return edge;
        }
    }

    /// <summary>The vertex at a point in a triangle, new if there was none; or none on a constrained edge.</summary>
    [MethodImpl(Kernel)]
    public int Insert(LatticePoint point, int triangle)
    {
        ReadOnlySpan<int> sides = [triangle, Mesh.Next(triangle), Mesh.Previous(triangle)];
        int under = None;
        foreach (int side in sides)
        {
            if (Mesh.Point(Mesh.Start(side)) == point)
                return Mesh.Start(side);
            if (Mesh.SideOf(side, point) == 0)
                under = side;
        }

        if (under != None && Mesh.IsConstrained(under))
            return None;
        int vertex = Mesh.Split(triangle, point);
        foreach (int side in sides)
        {
            if (side == under)
                FlipAway(side);
            else
                suspects.Push(side);
        }

        while (suspects.TryPop(out int edge))
        {
            if (IsIllegal(edge))
                FlipAway(edge);
        }

        return vertex;
    }

    /// <summary>Flips some edges, and those that this disturbs, until all are as Delaunay would have them.</summary>
    public void Legalize(List<int> edges)
    {
        edges.ForEach(suspects.Push);
        while (suspects.TryPop(out int edge))
        {
            if (!IsIllegal(edge))
                continue;
            suspects.Push(Mesh.Next(edge));
            suspects.Push(Mesh.Previous(edge));
            FlipAway(edge);
        }
    }

    /// <summary>Flips an edge, which puts the two edges beyond it in doubt.</summary>
    void FlipAway(int edge)
    {
        suspects.Push(Mesh.Next(Twin(edge)));
        suspects.Push(Mesh.Previous(Twin(edge)));
        Mesh.Flip(edge);
    }

    [MethodImpl(Kernel)]
    bool IsIllegal(int edge) => !IsOnSquare(edge) && !Mesh.IsConstrained(edge)
        && Mesh.Point(Mesh.Apex(Twin(edge)))
            .IsInCircle(Mesh.Point(Mesh.Start(edge)), Mesh.Point(Mesh.End(edge)), Mesh.Point(Mesh.Apex(edge)));
}

using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Delaunay;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>
/// Adds vertices inside a curved face: first the corners of the chart's cells, which is nearly always enough, and then
/// the worst point of each triangle that is still too far from the surface.
/// </summary>
sealed class Refinement(Surface surface, Chart chart, Patch patch, Tolerance tolerance, CancellationToken cancellation)
{
    /// <summary>A triangle is measured at four points only, and may be a little worse between them.</summary>
    const double Margin = 0.86;

    /// <summary>A corner within this share of a cell from the boundary would only make thin triangles.</summary>
    const double Clearance = 0.35;

    readonly HalfEdges mesh = patch.Mesh;

    /// <summary>
    /// Triangles to be measured. One whose corners have changed is gone, and was replaced in the queue.
    /// </summary>
    readonly Queue<(int Edge, int Start, int End, int Apex)> unmeasured = new();

    public void AddCellCorners(Boundary boundary)
    {
        if (chart.Columns < 2 || chart.Rows < 2)
            return;
        var isCrowded = CornersNear(boundary);
        int triangle = 0;
        for (int row = 1; row < chart.Rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int step = 1; step < chart.Columns; step++)
            {
                // Going back and forth keeps each walk short.
                int column = row % 2 == 0 ? step : chart.Columns - step;
                if (isCrowded[row, column])
                    continue;
                var point = new LatticePoint(column * chart.Cell, row * chart.Cell);
                triangle = patch.Triangulation.Locate(point, triangle);
                patch.TryAdd(point, triangle);
            }
        }
    }

    /// <summary>
    /// Splits each triangle that has all three corners on one edge. The face beyond might make the same triangle, and
    /// four would then meet along its third side.
    /// </summary>
    public void SplitEars(Boundary boundary)
    {
        for (int edge = 0, count = mesh.Count; edge < count; edge++)
        {
            if (mesh[edge].Weight <= 0 || mesh[edge].Winding == 0)
                continue;
            int segment = mesh[edge].Segment, next = boundary.Next[segment];
            var apex = patch[mesh.Apex(edge)].Position;
            int across = !boundary.IsCorner(next) && apex == boundary.Points[boundary.Next[next]].Position
                ? mesh.Previous(edge)
                : !boundary.IsCorner(segment) && apex == boundary.Points[boundary.Previous[segment]].Position
                ? mesh.Next(edge)
                : edge;
            if (!mesh.IsConstrained(across))
                patch.TryAdd(Middle(across), patch.Triangulation.Locate(Middle(across), across));
        }
    }

    /// <summary>Whether all triangles came within the tolerance before there were so many vertices.</summary>
    public bool Refine(double mostVertices)
    {
        for (int edge = 0; edge < mesh.Count; edge++)
        {
            if (mesh[edge].Winding != 0 && mesh.LeadsTriangle(edge))
                Enqueue(edge);
        }

        while (unmeasured.TryDequeue(out var triangle))
        {
            int edge = triangle.Edge;
            bool isGone = triangle != (edge, mesh.Start(edge), mesh.End(edge), mesh.Apex(edge));
            if (isGone || WorstPoint(edge) is not { } point)
                continue;
            if (mesh.VertexCount > mostVertices)
                return false;
            cancellation.ThrowIfCancellationRequested();
            if (patch.TryAdd(point, patch.Triangulation.Locate(point, edge)))
                EnqueueAround(mesh.VertexCount - 1);
        }

        return true;
    }

    bool[,] CornersNear(Boundary boundary)
    {
        var isNear = new bool[chart.Rows + 1, chart.Columns + 1];
        for (int i = 0; i < boundary.Count; i++)
        {
            var from = boundary.Places[i];
            var to = boundary.Places[boundary.Next[i]];
            double steps = Math.Ceiling(chart.CellsBetween(from, to) / Clearance);
            for (int step = 0; step < steps; step++)
            {
                var point = from.Lerp(to, step / steps);
                int column = (point.X + chart.Cell / 2) / chart.Cell, row = (point.Y + chart.Cell / 2) / chart.Cell;
                var corner = new LatticePoint(column * chart.Cell, row * chart.Cell);
                isNear[row, column] |= chart.CellsBetween(point, corner) < Clearance;
            }
        }

        return isNear;
    }

    void Enqueue(int edge) => unmeasured.Enqueue((edge, mesh.Start(edge), mesh.End(edge), mesh.Apex(edge)));

    void EnqueueAround(int vertex)
    {
        int edge = mesh.Outgoing(vertex);
        do
        {
            Enqueue(edge);
            edge = mesh.Around(edge);
        }
        while (edge != mesh.Outgoing(vertex));
    }

    /// <summary>Of a triangle's centroid and the middles of its sides, the farthest out, if it is too far.</summary>
    LatticePoint? WorstPoint(int edge)
    {
        ReadOnlySpan<int> sides = [edge, mesh.Next(edge), mesh.Previous(edge)];
        if (chart.CellsAreExact && IsShort(sides[0]) && IsShort(sides[1]) && IsShort(sides[2]))
            return null;
        int apex = mesh.Apex(edge);
        double worst = Deviation([mesh.Start(edge), mesh.End(edge), apex]);
        var point = Middle(edge).Lerp(mesh.Point(apex), 1.0 / 3);
        foreach (int side in sides)
        {
            // Each inner edge is measured from one of its two triangles.
            if (mesh.IsConstrained(side) || mesh.Start(side) > mesh.End(side))
                continue;
            double deviation = Deviation([mesh.Start(side), mesh.End(side)]);
            if (deviation > worst)
            {
                worst = deviation;
                point = Middle(side);
            }
        }

        if (!(worst > Margin * tolerance.Distance))
            return null;

        // No vertex inside can make a triangle better than the chord of the boundary that it stands on.
        foreach (int side in sides)
        {
            if (mesh.IsConstrained(side) && worst < 1.2 * Deviation([mesh.Start(side), mesh.End(side)]))
                return null;
        }

        return point;
    }

    bool IsShort(int edge) => chart.CellsBetween(mesh.Point(mesh.Start(edge)), mesh.Point(mesh.End(edge))) < 1.05;

    LatticePoint Middle(int edge) => mesh.Point(mesh.Start(edge)).Lerp(mesh.Point(mesh.End(edge)), 0.5);

    /// <summary>How far the mean of some vertices is from the tangent plane at the mean of their parameters.</summary>
    double Deviation(ReadOnlySpan<int> corners)
    {
        Vec3 position = default;
        Uv all = default, offPole = default;
        Pole? pole = null;
        int countOffPole = 0;
        foreach (int corner in corners)
        {
            var vertex = patch[corner];
            position += vertex.OnSurface.FromOrigin;
            all += vertex.Uv;
            pole ??= vertex.Pole;
            offPole += vertex.Pole is null ? vertex.Uv : default;
            countOffPole += vertex.Pole is null ? 1 : 0;
        }

        // A pole's free parameter says nothing about where it is.
        var uv = all * (1.0 / corners.Length);
        if (pole is not null && countOffPole > 0)
            uv = uv.With(pole.FreeAxis, offPole[pole.FreeAxis] / countOffPole);
        var at = surface.Evaluate(uv);
        return Math.Abs(at.Normal.Dot(at.Position.FromOrigin - position / corners.Length));
    }
}

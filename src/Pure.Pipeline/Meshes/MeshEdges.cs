namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// The edges of a mesh's polygons, or of its solid's faces, as a mesh of lines. An edge that two share is there once.
/// </summary>
static class MeshEdges
{
    public static Mesh Of(Mesh mesh)
    {
        var welded = Welding.FirstAtSamePosition(mesh.Positions);
        var triangles = mesh.Triangulation;
        var seen = new HashSet<(int, int)>();
        var ends = ImmutableArray.CreateBuilder<int>();
        for (int corner = 0; corner < triangles.Vertices.Length; corner++)
        {
            var (triangle, side) = Math.DivRem(corner, 3);
            int from = welded[triangles.Vertices[corner]];
            int to = welded[triangles.Vertices[Triangulation.NextCorner(corner)]];
            if (from == to || !triangles.IsPolygonEdge(triangle, side) || mesh.InnerSides.Contains(triangle, side))
                continue;

            // A line's direction must not depend on which of its faces came first.
            var p = mesh.Positions[from];
            var q = mesh.Positions[to];
            if ((p.X, p.Y, p.Z).CompareTo((q.X, q.Y, q.Z)) >= 0)
                (from, to) = (to, from);
            if (seen.Add((from, to)))
                ends.AddRange(from, to);
        }

        return new(mesh.Positions, ends.DrainToImmutable()) { Topology = Topology.Lines };
    }
}

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>The edges of a mesh's polygons as a mesh of lines. An edge that two polygons share is there once.</summary>
static class MeshEdges
{
    public static Mesh Of(Mesh mesh)
    {
        var (welded, faces) = (Welding.FirstAtSamePosition(mesh.Positions.AsSpan()), mesh.Triangulation);
        var (seen, ends) = (new HashSet<(int, int)>(), ImmutableArray.CreateBuilder<int>());
        for (int corner = 0; corner < faces.Vertices.Length; corner++)
        {
            var (triangle, side) = Math.DivRem(corner, 3);
            var (from, to) = (welded[faces.Vertices[corner]], welded[faces.Vertices[3 * triangle + (side + 1) % 3]]);

            // A line's direction must not depend on which of its faces came first.
            var (p, q) = (mesh.Positions[from], mesh.Positions[to]);
            var edge = (p.X, p.Y, p.Z).CompareTo((q.X, q.Y, q.Z)) < 0 ? (from, to) : (to, from);
            if (from != to && faces.IsPolygonEdge(triangle, side) && seen.Add(edge))
                ends.AddRange(edge.Item1, edge.Item2);
        }

        return new(mesh.Positions, ends.DrainToImmutable()) { Topology = Topology.Lines };
    }
}

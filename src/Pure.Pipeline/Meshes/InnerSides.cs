namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Tells which sides of triangles lie within one face of a solid or within one cap, where no line belongs. The seam
/// along which a cylinder's face meets itself is among them.
/// </summary>
sealed class InnerSides
{
    /// <summary>A face whose true normals part by more than some 10° all along a side has an edge there.</summary>
    const double LeastCosine = 0.985;

    /// <summary>For each side of each triangle; empty if the mesh has neither solid faces nor caps.</summary>
    readonly bool[] isInner = [];

    public InnerSides(Mesh mesh)
    {
        if (mesh.Topology != Topology.Polygons || (mesh.SolidFaces.IsEmpty && mesh.CutFaces.IsEmpty))
            return;
        var vertices = mesh.Triangles;
        var welded = Welding.FirstAtSamePosition(mesh.Positions);
        var unpaired = new Dictionary<(int From, int To, int SolidFace, int Cut), (int Side, int From, int To)>();
        isInner = new bool[vertices.Length];
        for (int side = 0; side < vertices.Length; side++)
        {
            int face = mesh.FaceOf(side / 3);
            int cut = mesh.CutFaces.IsEmpty ? 0 : mesh.CutFaces[face];
            int from = vertices[side];
            int to = vertices[Triangulation.NextCorner(side)];
            int apex = welded[vertices[Triangulation.NextCorner(Triangulation.NextCorner(side))]];
            if (welded[from] > welded[to])
                (from, to) = (to, from);
            if (cut == 0 && mesh.SolidFaces.IsEmpty)
                continue;

            var key = (welded[from], welded[to], mesh.SolidFaces.IsEmpty ? 0 : mesh.SolidFaces[face], cut);
            if (welded[from] == welded[to] || apex == welded[from] || apex == welded[to])
            {
                isInner[side] = true;
            }
            else if (unpaired.Remove(key, out var other))
            {
                isInner[side] = HaveOneNormal(mesh, from, other.From) || HaveOneNormal(mesh, to, other.To);
                isInner[other.Side] = isInner[side];
            }
            else
            {
                unpaired.Add(key, (side, from, to));
            }
        }
    }

    /// <summary>Whether the side from a triangle's corner <paramref name="side"/> to the next is inner.</summary>
    public bool Contains(int triangle, int side) => isInner.Length > 0 && isInner[3 * triangle + side];

    static bool HaveOneNormal(Mesh mesh, int vertex, int other)
    {
        if (mesh.Normals.IsEmpty)
            return true;
        var a = Vec3.From(mesh.Normals[vertex]);
        var b = Vec3.From(mesh.Normals[other]);
        return !(Math.Abs(a.Dot(b)) < LeastCosine * a.Length * b.Length);
    }
}

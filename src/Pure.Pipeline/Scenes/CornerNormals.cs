using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// A normal for each corner of a <see cref="ClusteredMesh"/>, given or generated, and always on the side from which
/// its triangle runs counter-clockwise. Components are 16-bit, which halves the memory that shading reads.
/// </summary>
sealed class CornerNormals
{
    const int Stride = ClusteredMesh.Stride, PerJob = 1 << 13;

    /// <summary>
    /// A scan's noise makes steep folds that are no edges, while a machined part's chamfers turn by only 45°.
    /// </summary>
    const int UsualCrease = 35, ScanCrease = 80, FewestInScan = 5000;

    readonly short[] components;

    public CornerNormals(Mesh mesh, Execution execution)
    {
        var clusters = mesh.Clustered(execution);
        components = new short[clusters.CornersLength + Stride];
        if (mesh.Topology == Topology.Polygons && (mesh.Normals.IsEmpty || !mesh.Normals.All(IsUsable)))
            Generate(mesh, clusters, execution);
        if (!mesh.Normals.IsEmpty)
            execution.ForRanges(clusters.Count, PerJob, (first, end) => CopyGiven(mesh, clusters, first, end));
    }

    [MethodImpl(Inline)]
    public static float Dot(Vector3 a, Vector3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(Inline)]
    public static Vector3 Cross(Vector3 a, Vector3 b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    [MethodImpl(Inline)]
    public static Vector3 Unit(Vector3 v) => Dot(v, v) is > 0 and var square ? v / MathF.Sqrt(square) : Vector3.Zero;

    /// <summary>The normals at one corner of a pack's triangles, all of one length, which is not 1.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner)
    {
        ReadOnlySpan<short> x = components.AsSpan(ClusteredMesh.IndexOf(pack, corner));
        return new(Lanes.Widen(x), Lanes.Widen(x[Stride..]), Lanes.Widen(x[(2 * Stride)..]));
    }

    public Vector3 Corner(int place, int corner)
    {
        int x = ClusteredMesh.IndexOf(place, corner);
        return new(components[x], components[x + Stride], components[x + 2 * Stride]);
    }

    [MethodImpl(Inline)]
    public void Set(int place, int corner, Vector3 unit)
    {
        var (x, whole) = (ClusteredMesh.IndexOf(place, corner), Vector3.Round(unit * short.MaxValue));
        (components[x], components[x + Stride], components[x + 2 * Stride]) =
            ((short)(int)whole.X, (short)(int)whole.Y, (short)(int)whole.Z);
    }

    static bool IsUsable(Vector3 normal) => Dot(normal, normal) is > 1e-30f and < 1e30f;

    void Generate(Mesh mesh, ClusteredMesh clusters, Execution execution)
    {
        var fans = new VertexFans(mesh, clusters);
        double crease =
            Math.Clamp(mesh.CreaseAngle ?? (IsScan(mesh, clusters, fans) ? ScanCrease : UsualCrease), 0, 180);
        execution.ForRanges(mesh.Positions.Length, PerJob, (first, end) =>
        {
            var smoother = new FanSmoother(mesh, clusters, this, crease);
            for (int vertex = first; vertex < end; vertex++)
                smoother.Smooth(fans[vertex]);
        });
    }

    /// <summary>
    /// Looks at about a thousand vertices, picked by their positions so that their order does not matter.
    /// </summary>
    [MethodImpl(Kernel)]
    bool IsScan(Mesh mesh, ClusteredMesh clusters, VertexFans fans)
    {
        var (smoother, seen, flat) = (new FanSmoother(mesh, clusters, this, 0), 0, 0);
        uint picked = uint.MaxValue / (uint)(clusters.Count / 2000 + 1);
        for (int vertex = 0; vertex < mesh.Positions.Length && clusters.Count > FewestInScan; vertex++)
        {
            if ((uint)VertexFans.Hash(mesh.Positions[vertex]) < picked && fans[vertex] is { IsEmpty: false } corners)
                (seen, flat) = (seen + 1, flat + (smoother.HasFlatSpot(corners) ? 1 : 0));
        }

        return flat < seen / 10;
    }

    [MethodImpl(Kernel)]
    void CopyGiven(Mesh mesh, ClusteredMesh clusters, int first, int end)
    {
        for (int place = first; place < end; place++)
        {
            var vertices = mesh.Triangulation.Vertices.AsSpan(3 * clusters.TriangleAt(place), 3);
            var (origin, sum) = (clusters.Corner(place, 0), Vector3.Zero);
            foreach (int vertex in vertices)
                sum += IsUsable(mesh.Normals[vertex]) ? mesh.Normals[vertex] : Vector3.Zero;
            var front = (clusters.Corner(place, 1) - origin).Cross(clusters.Corner(place, 2) - origin);
            float side = front.Dot(Vec3.From(sum)) < 0 ? -1 : 1;
            for (int corner = 0; corner < 3; corner++)
            {
                if (mesh.Normals[vertices[corner]] is var normal && IsUsable(normal))
                    Set(place, corner, Unit(normal) * side);
            }
        }
    }
}

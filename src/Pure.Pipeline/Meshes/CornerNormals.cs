using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A normal for each corner of a <see cref="Meshlets"/>, given or generated, and always on the side from which
/// its triangle runs counter-clockwise. Components are 16-bit, which halves the memory that shading reads.
/// </summary>
sealed class CornerNormals
{
    const int Stride = Meshlets.Stride, PerJob = 1 << 13;

    /// <summary>
    /// A scan's noise makes steep folds that are no edges, while a machined part's chamfers turn by only 45°.
    /// </summary>
    const int UsualCrease = 35, ScanCrease = 80, FewestInScan = 5000;

    readonly short[] components;

    public CornerNormals(Mesh mesh, Execution execution)
    {
        var clusters = mesh.Meshlets(execution);
        components = new short[clusters.CornersLength + Stride];
        if (mesh.Topology == Topology.Polygons && (mesh.Normals.IsEmpty || !mesh.Normals.All(IsUsable)))
            Generate(mesh, clusters, execution);
        if (!mesh.Normals.IsEmpty)
            execution.ForRanges(clusters.Count, PerJob, (first, end) => CopyGiven(mesh, clusters, first, end));
    }

    [MethodImpl(Inline)]
    public static float Dot(Vector3 a, Vector3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(Inline)]
    public static Vector3 Unit(Vector3 v) => Dot(v, v) is > 0 and var square ? v / MathF.Sqrt(square) : Vector3.Zero;

    /// <summary>The normals at one corner of a pack's triangles, all of one length, which is not 1.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner) =>
        Vectors.Load(components, Meshlets.IndexOf(pack, corner), Stride);

    /// <summary>Sends for the normals of a pack.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int pack) => components.Prefetch(Meshlets.IndexOf(pack, 0), 9 * Stride);

    public Vector3 Corner(int place, int corner)
    {
        int x = Meshlets.IndexOf(place, corner);
        return new(components[x], components[x + Stride], components[x + 2 * Stride]);
    }

    /// <summary>Sets the normal at a corner's <see cref="Meshlets.IndexOf"/>.</summary>
    [MethodImpl(Inline)]
    public void Set(int index, Packed normal) =>
        (components[index], components[index + Stride], components[index + 2 * Stride]) =
            (normal.X, normal.Y, normal.Z);

    static bool IsUsable(Vector3 normal) => Dot(normal, normal) is > 1e-30f and < 1e30f;

    void Generate(Mesh mesh, Meshlets clusters, Execution execution)
    {
        var fans = new VertexFans(mesh, clusters, execution);
        double crease =
            Math.Clamp(mesh.CreaseAngle ?? (IsScan(mesh, clusters, fans) ? ScanCrease : UsualCrease), 0, 180);
        execution.ForRanges(mesh.Positions.Length, PerJob, (first, end) =>
        {
            using var arena = Arena.Rent();
            var plain = mesh.SmoothingGroups.IsEmpty ? new PlainFans(fans, this, crease, arena) : null;
            var smoother = new FanSmoother(mesh, fans, this, crease);
            for (; first < end; first += Lanes.Count)
            {
                int left = plain?.Smooth(first, end) ?? Lanes.All >> Math.Max(0, first + Lanes.Count - end);
                for (; left != 0; left &= left - 1)
                    smoother.Smooth(first + Lanes.First(left));
            }
        });
    }

    /// <summary>
    /// Looks at about a thousand vertices, picked by their positions so that their order does not matter.
    /// </summary>
    [MethodImpl(Kernel)]
    bool IsScan(Mesh mesh, Meshlets clusters, VertexFans fans)
    {
        var smoother = new FanSmoother(mesh, fans, this, 0);
        int seen = 0;
        int flat = 0;
        uint picked = uint.MaxValue / (uint)(clusters.Count / 2000 + 1);
        var positions = clusters.Count > FewestInScan ? mesh.Positions.AsSpan() : [];
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            if ((uint)Welding.Hash(positions[vertex]) < picked && fans.First(vertex) != VertexFans.End)
            {
                seen = seen + 1;
                flat = flat + (smoother.HasFlatSpot(vertex) ? 1 : 0);
            }
        }

        return flat < seen / 10;
    }

    [MethodImpl(Kernel)]
    void CopyGiven(Mesh mesh, Meshlets clusters, int first, int end)
    {
        for (int place = first; place < end; place++)
        {
            var vertices = mesh.Triangulation.Vertices.AsSpan(3 * clusters.TriangleAt(place), 3);
            var origin = clusters.Corner(place, 0);
            var sum = Vector3.Zero;
            foreach (int vertex in vertices)
                sum += IsUsable(mesh.Normals[vertex]) ? mesh.Normals[vertex] : Vector3.Zero;
            var front = (clusters.Corner(place, 1) - origin).Cross(clusters.Corner(place, 2) - origin);
            float side = front.Dot(Vec3.From(sum)) < 0 ? -1 : 1;
            for (int corner = 0; corner < 3; corner++)
            {
                if (mesh.Normals[vertices[corner]] is var normal && IsUsable(normal))
                    Set(Meshlets.IndexOf(place, corner), new(Unit(normal) * side));
            }
        }
    }

    /// <summary>A unit vector as it is stored.</summary>
    [method: MethodImpl(Inline)]
    public readonly struct Packed(Vector3 unit)
    {
        public readonly short X = Whole(unit.X), Y = Whole(unit.Y), Z = Whole(unit.Z);

        [MethodImpl(Inline)]
        static short Whole(float x) => (short)float.ConvertToIntegerNative<int>(MathF.Round(x * short.MaxValue));
    }
}

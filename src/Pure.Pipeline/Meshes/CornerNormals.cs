using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A normal for each corner of a <see cref="Meshlets"/>, given or generated, and always on the side from which
/// its triangle runs counter-clockwise. Components are 16-bit, which halves the memory that shading reads.
/// </summary>
sealed class CornerNormals
{
    const int Stride = Meshlets.Stride, PerJob = 1 << 13;

    readonly short[] components;
    readonly Meshlets meshlets;

    public CornerNormals(Mesh mesh, Execution execution)
    {
        meshlets = mesh.Meshlets(execution);
        components = new short[meshlets.CornersLength + Stride];
        if (mesh.Topology == Topology.Polygons && (mesh.Normals.IsEmpty || !mesh.Normals.All(IsUsable)))
            new NormalGenerator(mesh, meshlets, this, execution).Generate();
        if (!mesh.Normals.IsEmpty && meshlets.IsCloud)
            execution.ForRanges(meshlets.Count / 2, PerJob, (first, end) => CopyToPoints(mesh, first, end));
        else if (!mesh.Normals.IsEmpty)
            execution.ForRanges(meshlets.Count, PerJob, (first, end) => CopyGiven(mesh, first, end));
    }

    [MethodImpl(Inline)]
    public static float Dot(Vector3 a, Vector3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(Inline)]
    public static Vector3 Unit(Vector3 v) => Dot(v, v) is > 0 and var square ? v / MathF.Sqrt(square) : Vector3.Zero;

    /// <summary>The normals at one corner of a pack's triangles, all of one length, which is not 1.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner) => Corners(pack, corner, meshlets.IsCloud);

    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner, bool ofCloud) => ofCloud
        ? CloudLayout.Doubled(Vectors.Load(components, CloudLayout.IndexOf(pack), CloudLayout.Stride))
        : Vectors.Load(components, Meshlets.IndexOf(pack, corner), Stride);

    /// <summary>Prefetches the normals of a pack.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int pack) => components.Prefetch(meshlets.Locate(pack, 0).Index, 9 * Stride);

    [MethodImpl(Inline)]
    public Vector3 Corner(int rank, int corner)
    {
        var (x, stride) = meshlets.Locate(rank, corner);
        return new(components[x], components[x + stride], components[x + 2 * stride]);
    }

    /// <summary>Sets the normal at a corner's <see cref="Meshlets.IndexOf"/>.</summary>
    [MethodImpl(Inline)]
    public void Set(int index, Packed normal, int stride = Stride)
    {
        components[index] = normal.X;
        components[index + stride] = normal.Y;
        components[index + 2 * stride] = normal.Z;
    }

    [MethodImpl(Inline)]
    public void SetTriangle(int rank, in Packed a, in Packed b, in Packed c)
    {
        var own = components.AsSpan(Meshlets.IndexOf(rank, 0), 8 * Stride + 1);
        (own[0], own[Stride], own[2 * Stride]) = (a.X, a.Y, a.Z);
        (own[3 * Stride], own[4 * Stride], own[5 * Stride]) = (b.X, b.Y, b.Z);
        (own[6 * Stride], own[7 * Stride], own[8 * Stride]) = (c.X, c.Y, c.Z);
    }

    public static bool IsUsable(Vector3 normal) => Dot(normal, normal) is > 1e-30f and < 1e30f;

    [MethodImpl(Kernel)]
    void CopyToPoints(Mesh cloud, int first, int end)
    {
        for (int rank = 2 * first; rank < 2 * end; rank += 2)
        {
            if (cloud.Normals[cloud.Indices[meshlets.TriangleAt(rank) / 2]] is var normal && IsUsable(normal))
                Set(CloudLayout.IndexOf(rank), new(Unit(normal)), CloudLayout.Stride);
        }
    }

    [MethodImpl(Kernel)]
    void CopyGiven(Mesh mesh, int first, int end)
    {
        for (int rank = first; rank < end; rank++)
        {
            var vertices = mesh.Triangulation.Vertices.AsSpan(3 * meshlets.TriangleAt(rank), 3);
            var origin = meshlets.Corner(rank, 0);
            var sum = Vector3.Zero;
            foreach (int vertex in vertices)
                sum += IsUsable(mesh.Normals[vertex]) ? mesh.Normals[vertex] : Vector3.Zero;
            var front = (meshlets.Corner(rank, 1) - origin).Cross(meshlets.Corner(rank, 2) - origin);
            float side = front.Dot(Vec3.From(sum)) < 0 ? -1 : 1;
            for (int corner = 0; corner < 3; corner++)
            {
                if (mesh.Normals[vertices[corner]] is var normal && IsUsable(normal))
                    Set(Meshlets.IndexOf(rank, corner), new(Unit(normal) * side));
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

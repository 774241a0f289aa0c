using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A mesh laid out for the kernels, once and for every view. Its finite triangles are sorted so that neighbours in
/// space are neighbours in memory; a triangle's index in that order is its <i>rank</i>. Each run of 64 is a
/// <i>meshlet</i> with a box, so that it can be skipped before a vertex moves. Each triangle has its own copy of its
/// corners, so that a <i>pack</i> of them, one to a lane, loads with no gather. A pack has a box too. A cloud
/// takes a sixth of that room, by its own <see cref="CloudLayout"/>.
/// </summary>
sealed class Meshlets
{
    public const int Size = 64;

    /// <summary>The distance in an array of corners from one coordinate of a triangle to its next.</summary>
    public const int Stride = Lanes.Most;

    const int MeshletsPerJob = 256, LookAhead = 24;

    readonly int[] triangles;
    readonly float[] corners;
    readonly int sourceCount;
    Memo<int[]> ranks;
    Memo<TriangleBvh> bvh;

    public Meshlets(Mesh mesh, Execution execution)
    {
        IsCloud = mesh.Topology == Topology.Points;
        triangles = SpatialOrder.Of(mesh, execution);
        sourceCount = mesh.Triangulation.Count;
        corners = GC.AllocateUninitializedArray<float>(CornersLength);
        corners.AsSpan(Math.Max(0, corners.Length - 9 * Stride)).Clear();
        MeshletBoxes = new(MeshletCount);
        PackBoxes = new(MeshletCount * (Size / Lanes.Count));
        execution.ForRanges(MeshletCount, MeshletsPerJob, (first, end) =>
        {
            var vertices = IsCloud ? mesh.Indices : mesh.Triangulation.Vertices;
            for (int meshlet = first; meshlet < end; meshlet++)
                Fill(meshlet, mesh.Positions.AsSpan(), vertices.AsSpan());
        });
    }

    public bool IsCloud { get; }

    public int Count => triangles.Length;

    /// <summary>For each rank, the index of its triangle in the mesh's triangulation.</summary>
    public ReadOnlySpan<int> Triangles => triangles;

    public int MeshletCount => (Count + Size - 1) / Size;

    public BoxArray MeshletBoxes { get; }

    public BoxArray PackBoxes { get; }

    public TriangleBvh Bvh => bvh.Get(this, static mesh => new(mesh));

    /// <summary>The length of an array with three numbers for each corner.</summary>
    public int CornersLength => IsCloud ? CloudLayout.LengthFor(Count) : (Count + Stride - 1) / Stride * Stride * 9;

    /// <summary>Where in such an array a corner's first number is, unless it is a cloud's.</summary>
    [MethodImpl(Inline)]
    public static int IndexOf(int rank, int corner) =>
        (rank & -Stride) * 9 + (rank & (Stride - 1)) + 3 * Stride * corner;

    /// <summary>The index in the mesh's triangulation of the triangle at a rank.</summary>
    public int TriangleAt(int rank) => triangles[rank];

    /// <summary>The same for each triangle of the pack that starts at a rank.</summary>
    [MethodImpl(Inline)]
    public ReadOnlySpan<int> TrianglesOfPack(int first) =>
        triangles.AsSpan(first, Math.Min(Lanes.Count, Count - first));

    public int RankOf(int triangle) => Math.Max(0, ranks.Get(this, static mesh => mesh.FindRanks())[triangle]);

    /// <summary>The rank of each triangle, or −1 for one that is not finite.</summary>
    [MethodImpl(Kernel)]
    int[] FindRanks()
    {
        var inverse = GC.AllocateUninitializedArray<int>(sourceCount);
        inverse.AsSpan().Fill(-1);
        for (int rank = 0; rank < triangles.Length; rank++)
            inverse[triangles[rank]] = rank;
        return inverse;
    }

    /// <summary>A bit for each triangle of a meshlet.</summary>
    public ulong MembersOf(int meshlet) => ulong.MaxValue >> Math.Max(0, (meshlet + 1) * Size - Count);

    /// <summary>Starts to fetch the corners of the meshlet that starts at a rank.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int first)
    {
        if (!IsCloud)
            corners.Prefetch(IndexOf(first, 0), 9 * Size);
    }

    [MethodImpl(Inline)]
    public void PrefetchTriangle(int rank) => corners.Prefetch(IndexOf(rank, 0), 8 * Stride + 1);

    /// <summary>One corner of each triangle of the pack that starts at a rank.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner) => Corners(pack, corner, IsCloud);

    /// <summary>The same for a kernel that knows <see cref="IsCloud"/> beforehand, and so needs no branch.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner, bool isCloud) => isCloud
        ? CloudLayout.Doubled(Vectors.Load(corners, CloudLayout.IndexOf(pack), CloudLayout.Stride))
        : Vectors.Load(corners, IndexOf(pack, corner), Stride);

    /// <summary>A corner of a mesh of polygons.</summary>
    [MethodImpl(Inline)]
    public Vector3 Position(int rank, int corner)
    {
        int x = IndexOf(rank, corner);
        return new(corners[x], corners[x + Stride], corners[x + 2 * Stride]);
    }

    [MethodImpl(Inline)]
    public Vec3 Corner(int rank, int corner)
    {
        var (x, stride) = Locate(rank, corner);
        return new(corners[x], corners[x + stride], corners[x + 2 * stride]);
    }

    /// <summary>Where a corner's first number is in either layout, and how far it is to the next.</summary>
    [MethodImpl(Inline)]
    public (int Index, int Stride) Locate(int rank, int corner) =>
        IsCloud ? (CloudLayout.IndexOf(rank), CloudLayout.Stride) : (IndexOf(rank, corner), Stride);

    [MethodImpl(Kernel)]
    void Fill(int meshlet, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> vertices)
    {
        var min = Vector3.PositiveInfinity;
        var max = Vector3.NegativeInfinity;
        for (int pack = meshlet * Size; pack < Math.Min(Count, (meshlet + 1) * Size); pack += Lanes.Count)
        {
            var box = IsCloud ? FillPoints(pack, positions, vertices) : FillPack(pack, positions, vertices);
            PackBoxes.Set(pack / Lanes.Count, box.Min, box.Max);
            min = Vector3.MinNative(min, box.Min);
            max = Vector3.MaxNative(max, box.Max);
        }

        MeshletBoxes.Set(meshlet, min, max);
    }

    [MethodImpl(Inline)]
    (Vector3 Min, Vector3 Max) FillPack(int pack, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> vertices)
    {
        var min = Vector3.PositiveInfinity;
        var max = Vector3.NegativeInfinity;
        for (int rank = pack, end = Math.Min(Count, pack + Lanes.Count); rank < end; rank++)
        {
            // The indices are prefetched two steps ahead, and then the position that they name.
            vertices.Prefetch(3 * triangles[Math.Min(rank + 2 * LookAhead, Count - 1)]);
            positions.Prefetch(vertices[3 * triangles[Math.Min(rank + LookAhead, Count - 1)]]);
            for (int corner = 0; corner < 3; corner++)
            {
                var position = positions[vertices[3 * triangles[rank] + corner]];
                var x = IndexOf(rank, corner);
                corners[x] = position.X;
                corners[x + Stride] = position.Y;
                corners[x + 2 * Stride] = position.Z;
                min = Vector3.MinNative(min, position);
                max = Vector3.MaxNative(max, position);
            }
        }

        return (min, max);
    }

    [MethodImpl(Inline)]
    (Vector3 Min, Vector3 Max) FillPoints(int pack, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> points)
    {
        var min = Vector3.PositiveInfinity;
        var max = Vector3.NegativeInfinity;
        for (int rank = pack, end = Math.Min(Count, pack + Lanes.Count); rank < end; rank += 2)
        {
            points.Prefetch(triangles[Math.Min(rank + 4 * LookAhead, Count - 1)] / 2);
            positions.Prefetch(points[triangles[Math.Min(rank + 2 * LookAhead, Count - 1)] / 2]);
            var position = positions[points[triangles[rank] / 2]];
            int x = CloudLayout.IndexOf(rank);
            corners[x] = position.X;
            corners[x + CloudLayout.Stride] = position.Y;
            corners[x + 2 * CloudLayout.Stride] = position.Z;
            min = Vector3.MinNative(min, position);
            max = Vector3.MaxNative(max, position);
        }

        return (min, max);
    }
}

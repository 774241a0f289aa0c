using System.Numerics;
using System.Runtime.InteropServices;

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

    const int RanksPerJob = 64 * Size, LookAhead = 24;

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
        execution.ForRanges(Count, RanksPerJob, (first, end) =>
        {
            if (IsCloud)
                FillPoints(mesh, first, end);
            else
                FillTriangles(mesh, first, end);
            FitBoxes(first, end);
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

    /// <summary>Starts to fetch the corners of some packs of the meshlet that starts at a rank.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int first, int packs)
    {
        if (IsCloud || packs == 0)
            return;
        int start = (first + Lanes.First(packs) * Lanes.Count) & -Stride;
        int last = (first + BitOperations.Log2((uint)packs) * Lanes.Count) & -Stride;
        corners.Prefetch(IndexOf(start, 0), 9 * (last + Stride - start));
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

    /// <summary>Lists the three vertices of each triangle from a rank on, as far as there is room.</summary>
    [MethodImpl(Kernel)]
    public void ReadVertices(Mesh mesh, int first, Span<int> into)
    {
        var all = MemoryMarshal.Cast<int, InlineArray3<int>>(mesh.Triangulation.Vertices.AsSpan());
        var wanted = MemoryMarshal.Cast<int, InlineArray3<int>>(into);
        var order = Triangles.Slice(first, wanted.Length);
        for (int i = 0; i < order.Length; i++)
        {
            all.Prefetch(order[Math.Min(i + 2 * LookAhead, order.Length - 1)]);
            wanted[i] = all[order[i]];
        }
    }

    [MethodImpl(Kernel)]
    void FillTriangles(Mesh mesh, int first, int end)
    {
        using var arena = Arena.Rent();
        var vertices = arena.Take<int>(3 * (end - first + LookAhead));
        ReadVertices(mesh, first, vertices.Span(0, 3 * (end - first)));
        var positions = mesh.Positions.AsSpan();
        for (int rank = first, i = 0; rank < end; rank++)
        {
            var own = corners.AsSpan(IndexOf(rank, 0), 8 * Stride + 1);
            Copy(positions, vertices.From(i++), own);
            Copy(positions, vertices.From(i++), own[(3 * Stride)..]);
            Copy(positions, vertices.From(i++), own[(6 * Stride)..]);
        }

        [MethodImpl(Inline)]
        static void Copy(ReadOnlySpan<Vector3> positions, Scratch<int> vertices, Span<float> into)
        {
            positions.Prefetch(vertices[3 * LookAhead]);
            ref readonly var position = ref positions[vertices[0]];
            (into[0], into[Stride], into[2 * Stride]) = (position.X, position.Y, position.Z);
        }
    }

    [MethodImpl(Kernel)]
    void FillPoints(Mesh cloud, int first, int end)
    {
        var positions = cloud.Positions.AsSpan();
        var points = cloud.Indices.AsSpan();
        for (int rank = first; rank < end; rank += 2)
        {
            // The index is prefetched two steps ahead, and then the position that it names.
            points.Prefetch(triangles[Math.Min(rank + 4 * LookAhead, Count - 1)] / 2);
            positions.Prefetch(points[triangles[Math.Min(rank + 2 * LookAhead, Count - 1)] / 2]);
            var position = positions[points[triangles[rank] / 2]];
            int x = CloudLayout.IndexOf(rank);
            corners[x] = position.X;
            corners[x + CloudLayout.Stride] = position.Y;
            corners[x + 2 * CloudLayout.Stride] = position.Z;
        }
    }

    [MethodImpl(Kernel)]
    void FitBoxes(int first, int end)
    {
        for (int meshlet = first; meshlet < end; meshlet += Size)
        {
            Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
            for (int pack = meshlet; pack < Math.Min(end, meshlet + Size); pack += Lanes.Count)
            {
                Vectors a = Corners(pack, 0), b = Corners(pack, 1), c = Corners(pack, 2);
                var exists = Ints.Indices < end - pack;
                var least = a.AtMost(b).AtMost(c).LeastOver(exists).At(0);
                var greatest = a.AtLeast(b).AtLeast(c).GreatestOver(exists).At(0);
                PackBoxes.Set(pack / Lanes.Count, least, greatest);
                min = Vector3.MinNative(min, least);
                max = Vector3.MaxNative(max, greatest);
            }

            MeshletBoxes.Set(meshlet / Size, min, max);
        }
    }
}

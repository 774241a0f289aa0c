using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A mesh laid out for the kernels, once and for every view. Its finite triangles are sorted so that neighbours in
/// space are neighbours in memory; a triangle's rank in that order is its <i>place</i>. Each run of 64 is a
/// <i>cluster</i> with a box, so that it can be skipped before a vertex moves. Each triangle has its own copy of its
/// corners, so that a <i>pack</i> of them, one to a lane, loads with no gather. A pack has a box too.
/// </summary>
sealed class Meshlets
{
    public const int ClusterSize = 64;

    /// <summary>The distance in an array of corners from one coordinate of a triangle to its next.</summary>
    public const int Stride = Lanes.Most;

    const int ClustersPerJob = 256, LookAhead = 24;

    readonly int[] triangles;
    readonly float[] corners;
    readonly int sourceCount;
    Memo<int[]> places;
    Memo<TriangleBvh> bvh;

    public Meshlets(Mesh mesh, Execution execution)
    {
        (triangles, sourceCount) = (SpatialOrder.Of(mesh, execution), mesh.Triangulation.Count);
        corners = GC.AllocateUninitializedArray<float>(CornersLength);
        corners.AsSpan(Math.Max(0, corners.Length - 9 * Stride)).Clear();
        (ClusterBoxes, PackBoxes) = (new(ClusterCount), new(ClusterCount * (ClusterSize / Lanes.Count)));
        execution.ForRanges(ClusterCount, ClustersPerJob, (first, end) =>
        {
            for (int cluster = first; cluster < end; cluster++)
                Fill(cluster, mesh.Positions.AsSpan(), mesh.Triangulation.Vertices.AsSpan());
        });
    }

    public int Count => triangles.Length;

    public int ClusterCount => (Count + ClusterSize - 1) / ClusterSize;

    public BoxArray ClusterBoxes { get; }

    public BoxArray PackBoxes { get; }

    public TriangleBvh Bvh => bvh.Get(this, static mesh => new(mesh));

    /// <summary>The length of an array with three numbers for each corner.</summary>
    public int CornersLength => (Count + Stride - 1) / Stride * Stride * 9;

    /// <summary>Where in such an array a corner's first number is.</summary>
    [MethodImpl(Inline)]
    public static int IndexOf(int place, int corner) =>
        (place & -Stride) * 9 + (place & (Stride - 1)) + 3 * Stride * corner;

    /// <summary>The index in the mesh's triangulation of the triangle at a place.</summary>
    public int TriangleAt(int place) => triangles[place];

    /// <summary>The same for each triangle of the pack that starts at a place.</summary>
    public ReadOnlySpan<int> TrianglesOfPack(int first) =>
        triangles.AsSpan(first, Math.Min(Lanes.Count, Count - first));

    public int PlaceOf(int triangle) => Math.Max(0, places.Get(this, static mesh => mesh.FindPlaces())[triangle]);

    /// <summary>The place of each triangle, or −1 for one that is not finite.</summary>
    [MethodImpl(Kernel)]
    public int[] FindPlaces()
    {
        var inverse = GC.AllocateUninitializedArray<int>(sourceCount);
        inverse.AsSpan().Fill(-1);
        for (int place = 0; place < triangles.Length; place++)
            inverse[triangles[place]] = place;
        return inverse;
    }

    /// <summary>A bit for each triangle of a cluster.</summary>
    public ulong MembersOf(int cluster) => ulong.MaxValue >> Math.Max(0, (cluster + 1) * ClusterSize - Count);

    /// <summary>One corner of each triangle of the pack that starts at a place.</summary>
    [MethodImpl(Inline)]
    public Vectors Corners(int pack, int corner) => Vectors.Load(corners, IndexOf(pack, corner), Stride);

    public Vec3 Corner(int place, int corner)
    {
        int x = IndexOf(place, corner);
        return new(corners[x], corners[x + Stride], corners[x + 2 * Stride]);
    }

    [MethodImpl(Kernel)]
    void Fill(int cluster, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> vertices)
    {
        var (min, max) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity);
        for (int pack = cluster * ClusterSize; pack < Math.Min(Count, (cluster + 1) * ClusterSize); pack += Lanes.Count)
        {
            var box = FillPack(pack, positions, vertices);
            PackBoxes.Set(pack / Lanes.Count, box.Min, box.Max);
            (min, max) = (Vector3.MinNative(min, box.Min), Vector3.MaxNative(max, box.Max));
        }

        ClusterBoxes.Set(cluster, min, max);
    }

    [MethodImpl(Inline)]
    (Vector3 Min, Vector3 Max) FillPack(int pack, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> vertices)
    {
        var (min, max) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity);
        for (int place = pack, end = Math.Min(Count, pack + Lanes.Count); place < end; place++)
        {
            // The indices are sent for two steps ahead, and then the position that they name.
            vertices.Prefetch(3 * triangles[Math.Min(place + 2 * LookAhead, Count - 1)]);
            positions.Prefetch(vertices[3 * triangles[Math.Min(place + LookAhead, Count - 1)]]);
            for (int corner = 0; corner < 3; corner++)
            {
                var (position, x) = (positions[vertices[3 * triangles[place] + corner]], IndexOf(place, corner));
                (corners[x], corners[x + Stride], corners[x + 2 * Stride]) = (position.X, position.Y, position.Z);
                (min, max) = (Vector3.MinNative(min, position), Vector3.MaxNative(max, position));
            }
        }

        return (min, max);
    }
}

using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// A mesh laid out for the kernels, once and for every view. Its finite triangles are sorted so that neighbours in
/// space are neighbours in memory; a triangle's rank in that order is its <i>place</i>. Each run of 64 is a
/// <i>cluster</i> with a box, so that it can be skipped before a vertex moves. Each triangle has its own copy of its
/// corners, so that a <i>pack</i> of them, one to a lane, loads with no gather.
/// </summary>
sealed class ClusteredMesh
{
    public const int ClusterSize = 64;

    /// <summary>The distance in an array of corners from one coordinate of a triangle to its next.</summary>
    public const int Stride = Lanes.Most;

    const int ClustersPerJob = 256, LookAhead = 24;

    readonly int[] triangles;
    readonly float[] corners, boxes;
    readonly int sourceCount, boxStride;
    Memo<int[]> places;

    public ClusteredMesh(Mesh mesh, Execution execution)
    {
        (triangles, sourceCount) = (SpatialOrder.Of(mesh, execution), mesh.Triangulation.Count);
        corners = GC.AllocateUninitializedArray<float>(CornersLength);
        corners.AsSpan(Math.Max(0, corners.Length - 9 * Stride)).Clear();
        boxStride = (ClusterCount + Stride - 1) / Stride * Stride;
        boxes = new float[6 * boxStride];
        execution.ForRanges(ClusterCount, ClustersPerJob, (first, end) =>
        {
            for (int cluster = first; cluster < end; cluster++)
                Fill(cluster, mesh.Positions.AsSpan(), mesh.Triangulation.Vertices.AsSpan());
        });
    }

    public int Count => triangles.Length;

    public int ClusterCount => (Count + ClusterSize - 1) / ClusterSize;

    /// <summary>The length of an array with three numbers for each corner.</summary>
    public int CornersLength => (Count + Stride - 1) / Stride * Stride * 9;

    /// <summary>Where in such an array a corner's first number is.</summary>
    [MethodImpl(Inline)]
    public static int IndexOf(int place, int corner) =>
        (place & -Stride) * 9 + (place & (Stride - 1)) + 3 * Stride * corner;

    /// <summary>The index in the mesh's triangulation of the triangle at a place.</summary>
    public int TriangleAt(int place) => triangles[place];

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

    /// <summary>Sends for the corners of the cluster that starts at a place.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int place) => corners.Prefetch(IndexOf(place, 0), 9 * ClusterSize);

    /// <summary>The centres of the boxes of a cluster and those after it.</summary>
    [MethodImpl(Inline)]
    public Vectors Centers(int cluster) => Vectors.Load(boxes, cluster, boxStride);

    /// <summary>Half the sides of the same boxes, with room for the rounding of any transform.</summary>
    [MethodImpl(Inline)]
    public Vectors HalfSizes(int cluster) => Vectors.Load(boxes, 3 * boxStride + cluster, boxStride);

    public Vec3 Corner(int place, int corner) => Read(corners, IndexOf(place, corner), Stride);

    public Vec3 Center(int cluster) => Read(boxes, cluster, boxStride);

    public Vec3 HalfSize(int cluster) => Read(boxes, 3 * boxStride + cluster, boxStride);

    static Vec3 Read(float[] values, int index, int stride) =>
        new(values[index], values[index + stride], values[index + 2 * stride]);

    [MethodImpl(Inline)]
    static void Write(float[] values, int index, int stride, Vector3 value) =>
        (values[index], values[index + stride], values[index + 2 * stride]) = (value.X, value.Y, value.Z);

    [MethodImpl(Kernel)]
    void Fill(int cluster, ReadOnlySpan<Vector3> positions, ReadOnlySpan<int> vertices)
    {
        var (min, max) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity);
        for (int place = cluster * ClusterSize, end = Math.Min(Count, place + ClusterSize); place < end; place++)
        {
            // The indices are sent for two steps ahead, and then the position that they name.
            vertices.Prefetch(3 * triangles[Math.Min(place + 2 * LookAhead, Count - 1)]);
            positions.Prefetch(vertices[3 * triangles[Math.Min(place + LookAhead, Count - 1)]]);
            for (int corner = 0; corner < 3; corner++)
            {
                var position = positions[vertices[3 * triangles[place] + corner]];
                Write(corners, IndexOf(place, corner), Stride, position);
                (min, max) = (Vector3.MinNative(min, position), Vector3.MaxNative(max, position));
            }
        }

        var reach = Vector3.Max(Vector3.Abs(min), Vector3.Abs(max));
        float rounding = Math.Max(reach.X, Math.Max(reach.Y, reach.Z)) / (1 << 20);
        Write(boxes, cluster, boxStride, min / 2 + max / 2);
        Write(boxes, 3 * boxStride + cluster, boxStride, max / 2 - min / 2 + new Vector3(rounding));
    }
}

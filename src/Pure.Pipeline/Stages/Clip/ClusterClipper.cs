using System.Numerics;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>
/// Fills one <see cref="ClipChunk"/>. It judges whole clusters by their boxes, and opens only the doubtful.
/// </summary>
sealed class ClusterClipper(ClipScene scene, Arena arena)
{
    readonly ScratchList<ClipCluster> clusters = new(arena);
    readonly List<ClipTriangle> pieces = [];

    public ClipChunk ToChunk() => new([.. clusters.Items], [.. pieces]);

    /// <summary>Adds to a list what is left of a triangle, or of a stroke, within the guard band.</summary>
    public static void Cut(ClipTriangle triangle, Topology topology, List<ClipTriangle> pieces)
    {
        var (a, b, c, surface) = triangle;
        if (topology != Topology.Polygons)
        {
            if (ViewVolume.ClipSegment(ref a, ref c, ViewVolume.GuardBand) && a.W > 0 && c.W > 0)
                pieces.Add(new(a, a, c, surface));
            return;
        }

        const int Room = 3 + ViewVolume.MostCornersAdded;
        Span<Point4> corners = stackalloc Point4[Room];
        (corners[0], corners[1], corners[2]) = (a, b, c);
        int count = ViewVolume.ClipPolygon(corners, 3, ViewVolume.GuardBand, stackalloc Point4[Room]);
        for (int i = 2; i < count; i++)
        {
            if (corners[0].W > 0 && corners[i - 1].W > 0 && corners[i].W > 0)
                pieces.Add(new(corners[0], corners[i - 1], corners[i], surface));
        }
    }

    [MethodImpl(Kernel)]
    public void Clip(int instance, int firstCluster, int endCluster)
    {
        var source = scene.Eye.Instances.ItemRef(instance).Mesh;
        var mesh = source.Meshlets();

        // A stroke is wider than its ends show, so one just beside the picture may yet reach into it.
        float band = source.Topology == Topology.Polygons ? 1 : ViewVolume.GuardBand;
        endCluster = Math.Min(endCluster, mesh.ClusterCount);
        for (int first = firstCluster; first < endCluster; first += Lanes.Count)
        {
            var boxes = new BoxesInView(mesh.ClusterBoxes, first, in scene.Matrices.ItemRef(instance), band);
            for (int lane = 0; lane < Math.Min(Lanes.Count, endCluster - first); lane++)
            {
                var cluster = boxes.Cluster(
                    lane, instance, (first + lane) * Meshlets.ClusterSize, mesh.MembersOf(first + lane));
                if ((boxes.Unseen >> lane & 1) != 0)
                    continue;
                if ((boxes.Whole >> lane & 1) != 0)
                    clusters.Add(cluster);
                else
                    Open(cluster, source, band);
            }
        }
    }

    [MethodImpl(Inline)]
    static Ints Outcodes(in ClipPoints p, float band)
    {
        var side = p.W * band;
        return (p.X < -side) & Lanes.Of(1) | (p.X > side) & Lanes.Of(2) | (p.Y < -side) & Lanes.Of(4)
            | (p.Y > side) & Lanes.Of(8) | (p.Z > p.W) & Lanes.Of(16) | (p.Z < 0) & Lanes.Of(32);
    }

    /// <summary>Fails for a point that is not a number, as a comparison does.</summary>
    [MethodImpl(Inline)]
    static Ints IsWhole(in ClipPoints p) =>
        p.X.Abs() < p.W * ViewVolume.GuardBand & p.Y.Abs() < p.W * ViewVolume.GuardBand & p.Z > 0 & p.Z < p.W;

    [MethodImpl(Kernel)]
    void Open(ClipCluster cluster, Mesh source, float band)
    {
        var (mesh, matrix) = (source.Meshlets(), scene.Matrices[cluster.Instance]);
        var (min, max, kept) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity, 0UL);
        int count = BitOperations.PopCount(cluster.Members);
        for (int offset = 0; offset < count; offset += Lanes.Count)
        {
            int pack = cluster.First + offset;
            var a = matrix.Apply(mesh.Corners(pack, 0));
            var b = matrix.Apply(mesh.Corners(pack, 1));
            var c = matrix.Apply(mesh.Corners(pack, 2));
            int seen = (int)(cluster.Members >> offset)
                & (Outcodes(a, band) & Outcodes(b, band) & Outcodes(c, band)).Is(Ints.Zero).Bits();
            int whole = seen & (IsWhole(a) & IsWhole(b) & IsWhole(c)).Bits();
            kept |= (ulong)whole << offset;
            for (; seen != 0; seen &= seen - 1)
            {
                int lane = Lanes.First(seen);
                var surface = new SurfaceId(cluster.Instance, mesh.TriangleAt(pack + lane));
                var triangle =
                    new ClipTriangle(a.At(lane, scene.Unit), b.At(lane, scene.Unit), c.At(lane, scene.Unit), surface);
                if ((whole >> lane & 1) != 0)
                    Include(triangle, ref min, ref max);
                else
                    Cut(triangle, source.Topology, pieces);
            }
        }

        const float Slack = 1f / (1 << 20);
        if (kept != 0)
        {
            var extent = new Vector4(min.X - Slack, min.Y - Slack, max.X + Slack, max.Y + Slack);
            clusters.Add(cluster with { Members = kept, Extent = extent, Nearness = max.Z * (1 + Slack) });
        }
    }

    static void Include(in ClipTriangle triangle, ref Vector3 min, ref Vector3 max)
    {
        foreach (var corner in (ReadOnlySpan<Point4>)[triangle.A, triangle.B, triangle.C])
        {
            var divided = corner.Divided().ToVector3();
            (min, max) = (Vector3.Min(min, divided), Vector3.Max(max, divided));
        }
    }
}

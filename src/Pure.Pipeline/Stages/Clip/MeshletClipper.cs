using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>
/// Fills one <see cref="ClipChunk"/>. It judges whole meshlets by their boxes, and opens only the doubtful.
/// </summary>
sealed class MeshletClipper(ClipScene scene, Arena arena)
{
    readonly ScratchList<ClipMeshlet> meshlets = new(arena);
    readonly List<ClipTriangle> cut = [];

    public ClipChunk ToChunk() => new([.. meshlets.Items], [.. cut]);

    [MethodImpl(Kernel)]
    public void Clip(int instance, int firstMeshlet, int endMeshlet)
    {
        var source = scene.Eye.Instances.ItemRef(instance).Mesh;
        var mesh = source.Meshlets();

        // A stroke is wider than its ends show, so one just beside the picture may yet reach into it.
        float band = source.Topology == Topology.Polygons ? 1 : ViewVolume.GuardBand;
        endMeshlet = Math.Min(endMeshlet, mesh.MeshletCount);
        for (int first = firstMeshlet; first < endMeshlet; first += Lanes.Count)
        {
            var boxes = new BoxesInView(mesh.MeshletBoxes, first, in scene.Matrices.ItemRef(instance), band);
            for (int lane = 0; lane < Math.Min(Lanes.Count, endMeshlet - first); lane++)
            {
                var meshlet = boxes.Meshlet(
                    lane, instance, (first + lane) * Meshlets.Size, mesh.MembersOf(first + lane));
                if ((boxes.Unseen >> lane & 1) != 0)
                    continue;
                if ((boxes.Whole >> lane & 1) != 0)
                    meshlets.Add(meshlet);
                else
                    Open(meshlet, source, band);
            }
        }
    }

    /// <summary>Cohen and Sutherland's codes: a bit for each plane that a point lies beyond.</summary>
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
    void Open(ClipMeshlet meshlet, Mesh source, float band)
    {
        var mesh = source.Meshlets();
        var matrix = scene.Matrices[meshlet.Instance];
        Vector3 min = Vector3.PositiveInfinity, max = Vector3.NegativeInfinity;
        ulong kept = 0;
        int count = BitOperations.PopCount(meshlet.Members);
        for (int offset = 0; offset < count; offset += Lanes.Count)
        {
            int pack = meshlet.First + offset;
            var a = matrix.Apply(mesh.Corners(pack, 0));
            var b = matrix.Apply(mesh.Corners(pack, 1));
            var c = matrix.Apply(mesh.Corners(pack, 2));
            int seen = (int)(meshlet.Members >> offset)
                & (Outcodes(a, band) & Outcodes(b, band) & Outcodes(c, band)).Is(Ints.Zero).Bits();
            int whole = seen & (IsWhole(a) & IsWhole(b) & IsWhole(c)).Bits();
            kept |= (ulong)whole << offset;
            for (; seen != 0; seen &= seen - 1)
            {
                int lane = Lanes.First(seen);
                var surface = new SurfaceId(meshlet.Instance, mesh.TriangleAt(pack + lane));
                var triangle =
                    new ClipTriangle(a.At(lane, scene.Unit), b.At(lane, scene.Unit), c.At(lane, scene.Unit), surface);
                if ((whole >> lane & 1) != 0)
                    Include(triangle, ref min, ref max);
                else
                    TriangleClipper.Cut(triangle, CornerWeights.Whole, source.Topology, cut);
            }
        }

        const float Slack = 1f / (1 << 20);
        if (kept != 0)
        {
            var extent = new Vector4(min.X - Slack, min.Y - Slack, max.X + Slack, max.Y + Slack);
            meshlets.Add(meshlet with { Members = kept, Extent = extent, Nearness = max.Z * (1 + Slack) });
        }
    }

    static void Include(in ClipTriangle triangle, ref Vector3 min, ref Vector3 max)
    {
        foreach (var corner in (ReadOnlySpan<Point4>)[triangle.A, triangle.B, triangle.C])
        {
            var divided = corner.Divided().ToVector3();
            min = Vector3.Min(min, divided);
            max = Vector3.Max(max, divided);
        }
    }
}

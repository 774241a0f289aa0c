using System.Numerics;
using static Pure.Pipeline.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline;

/// <summary>
/// Takes a bin's entries through projection and set-up a pack at a time, and picks a way to scan each triangle.
/// </summary>
sealed class TileRasterizer
{
    /// <summary>Triangles that span fewer samples than this each way are scanned side by side, one to a lane.</summary>
    const int TinySpan = 4, FewestTinyWorthIt = 3;

    readonly ScreenScene screen;
    readonly TileSamples tile;
    readonly ImmutableArray<ScreenChunk> chunks;
    readonly ImmutableArray<Instance> instances;

    // What the last cluster's instance needed, which the next one's most likely does too.
    int instance;
    ClusteredMesh? clusters;
    Projector projector;

    public TileRasterizer(ScreenScene screen, TileSamples tile)
    {
        (this.screen, this.tile, chunks, instances) = (screen, tile, screen.Chunks, screen.Instances);
        tile.DrawFrom(screen);
    }

    [MethodImpl(Inline)]
    public Material MaterialOf(in BinEntry entry)
    {
        var chunk = chunks[entry.Chunk];
        int index = entry.Item < 0
            ? chunk.Pieces.Items[~entry.Item].Surface.Instance
            : chunk.Clusters.Items[entry.Item].Instance;
        return instances.ItemRef(index).Material;
    }

    /// <summary>Sends for an entry's corners, if it is a cluster of the instance that was last drawn.</summary>
    [MethodImpl(Inline)]
    public void Expect(in BinEntry entry)
    {
        if (entry.Item >= 0 && chunks[entry.Chunk].Clusters.Items[entry.Item] is var next && next.Instance == instance)
            clusters?.Prefetch(next.First);
    }

    [MethodImpl(Inline)]
    public void Draw<TSink>(in BinEntry entry, in TSink sink) where TSink : struct, IFragmentSink
    {
        var chunk = chunks[entry.Chunk];
        if (entry.Item >= 0)
            Draw(in chunk.Clusters.Items.ItemRef(entry.Item), sink);
        else
            Draw(in chunk.Pieces.Items.ItemRef(~entry.Item), sink);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    void Draw<TSink>(in ScreenTriangle piece, in TSink sink) where TSink : struct, IFragmentSink
    {
        int slot = tile.Enrol(piece.Surface);
        Scan(TrianglePack.Of(piece.A, piece.B, piece.C), 1 << slot % Count, slot & -Count, sink);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Draw<TSink>(in ClipCluster cluster, in TSink sink) where TSink : struct, IFragmentSink
    {
        var mesh = cluster.Instance == instance && clusters is not null ? clusters : TurnTo(cluster.Instance);
        ref readonly var matrix = ref screen.Clip.Matrices.ItemRef(instance);
        var window = new Vector4(tile.Area.X, tile.Area.Y, tile.Area.Right, tile.Area.Bottom) * StepsPerPixel;
        Unsafe.SkipInit(out TrianglePack pack);
        for (int offset = 0; offset < ClusteredMesh.ClusterSize; offset += Count)
        {
            int live = (int)(cluster.Members >> offset) & All, first = cluster.First + offset;
            if (live == 0)
                continue;
            pack.A = projector.Snap(matrix.Apply(mesh.Corners(first, 0)));
            pack.B = projector.Snap(matrix.Apply(mesh.Corners(first, 1)));
            pack.C = projector.Snap(matrix.Apply(mesh.Corners(first, 2)));
            if (projector.DrawsStrokes)
                projector.Widen(ref pack, StrokeHalves(mesh, first));
            if ((live &= Touching(pack, window)) == 0 || (live &= projector.Orient(ref pack, out var fronts)) == 0)
                continue;
            projector.FitDepth(ref pack, fronts);
            Scan(pack, live, tile.Enrol(cluster.Instance, first), sink);
        }
    }

    [MethodImpl(Kernel)]
    ClusteredMesh TurnTo(int next)
    {
        ref readonly var placed = ref instances.ItemRef(instance = next);
        projector = new(screen, placed);
        return clusters = placed.Mesh.Clustered();
    }

    [MethodImpl(Kernel)]
    static Floats StrokeHalves(ClusteredMesh mesh, int first)
    {
        Span<float> halves = stackalloc float[Most];
        for (int lane = 0; lane < Math.Min(Count, mesh.Count - first); lane++)
            halves[lane] = Triangulation.StrokeHalf(mesh.TriangleAt(first + lane));
        return new(halves);
    }

    [MethodImpl(Inline)]
    static int Touching(in TrianglePack pack, in Vector4 window)
    {
        var (min, max) = (pack.Min, pack.Max);
        return (max.X > window.X & max.Y > window.Y & min.X < window.Z & min.Y < window.W).Bits();
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Scan<TSink>(in TrianglePack pack, int live, int firstSlot, in TSink sink) where TSink : struct, IFragmentSink
    {
        var layout = tile.Layout;
        for (int sample = 0; sample < layout.Count; sample++)
        {
            var boxes = new SampleBoxes(pack, tile, sample);
            int left = live & (boxes.LastColumn > -1 & boxes.LastRow > -1).Bits();
            if (left == 0)
                continue;
            tile.Extend(firstSlot, boxes.Reach | ~Shuffles.MaskOf(left));
            int tiny = left & (boxes.LastColumn < TinySpan & boxes.LastRow < TinySpan).Bits();
            if (layout.IsUniform && BitOperations.PopCount((uint)tiny) >= FewestTinyWorthIt)
            {
                TriangleScans.SideBySide(pack, boxes, tiny, firstSlot, sink);
                left &= ~tiny;
            }

            for (; left != 0; left &= left - 1)
            {
                int lane = First(left);
                if (!layout.IsUniform || !TriangleScans.InStrips(pack, boxes, lane, firstSlot + lane, sink))
                    TriangleScans.OneByOne(pack, boxes, lane, firstSlot + lane, tile, sink);
            }
        }
    }
}

using System.Numerics;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Takes a bin's entries through projection and set-up a pack at a time, and picks a way to scan each triangle.
/// </summary>
sealed class TileRasterizer
{
    /// <summary>Triangles that span fewer samples than this each way are scanned side by side, one to a lane.</summary>
    const int TinySpan = 2, FewestTinyWorthIt = 3;

    readonly TileSamples tile;
    readonly TileProjector projector;
    readonly ImmutableArray<ScreenChunk> chunks;
    readonly ImmutableArray<Instance> instances;

    public TileRasterizer(ScreenScene screen, TileSamples tile, Arena arena)
    {
        (this.tile, projector, chunks, instances) = (tile, new(screen, arena), screen.Chunks, screen.Instances);
        tile.DrawFrom(screen);
    }

    /// <summary>Empties the tile, and makes it stand for some pixels.</summary>
    public void Begin(PixelRect area)
    {
        tile.Reset(area);
        projector.Aim(area);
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
        for (int packs = projector.Move(cluster); packs != 0; packs &= packs - 1)
        {
            ref readonly var pack = ref projector.Take(First(packs), out int live);
            Scan(pack, live, tile.Enrol(cluster.Instance, cluster.First + First(packs) * Count), sink);
        }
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
            if (layout.IsUniform)
                left = ScanQuickly(pack, boxes, left, firstSlot, sink);
            for (; left != 0; left &= left - 1)
                TriangleScans.OneByOne(pack, boxes, First(left), firstSlot + First(left), tile, sink);
        }
    }

    /// <summary>Scans each triangle in the way that suits its size. Returns those that are not settled yet.</summary>
    [MethodImpl(Inline)]
    static int ScanQuickly<TSink>(in TrianglePack pack, in SampleBoxes boxes, int live, int firstSlot, in TSink sink)
        where TSink : struct, IFragmentSink
    {
        int tiny = live & (boxes.LastColumn < TinySpan & boxes.LastRow < TinySpan).Bits();
        if (BitOperations.PopCount((uint)tiny) >= FewestTinyWorthIt)
        {
            TriangleScans.SideBySide(pack, boxes, tiny, firstSlot, sink);
            live &= ~tiny;
        }

        int small = live & SmallTriangles.Among(pack);
        int unfinished = small == 0 ? 0 : TriangleScans.InSteps(pack, boxes, small, firstSlot, sink);
        for (int large = live & ~small; large != 0; large &= large - 1)
        {
            if (!TriangleScans.InStrips(pack, boxes, First(large), firstSlot + First(large), sink))
                unfinished |= 1 << First(large);
        }

        return unfinished;
    }
}

using System.Numerics;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// The kernel of stage 5: finds the samples of a tile that triangles cover, and hands them to a sink.
/// </summary>
sealed class TileRasterizer(Coverage coverage, PackTable table)
{
    /// <summary>Triangles that span fewer samples than this each way are scanned side by side, one to a lane.</summary>
    const int TinySpan = 2, FewestTinyWorthIt = 3;

    readonly SamplePlanes planes = table.Planes;

    [MethodImpl(Inline)]
    public void Scan<TSink>(in ScreenPacks meshlet, in TSink into) where TSink : struct, IFragmentSink
    {
        for (int kept = meshlet.Kept; kept != 0; kept &= kept - 1)
        {
            ref readonly var pack = ref meshlet.Packs[First(kept)];
            Scan(pack.Triangles, pack.Live, table.Add(meshlet.Instance, meshlet.First + First(kept) * Count), into);
        }
    }

    /// <summary>Scans a triangle that was cut or given, or replays the fragments of a caller's rasterizer.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ScanStored<TSink>(in BinEntry entry, in TSink into) where TSink : struct, IFragmentSink
    {
        if (coverage.IsGiven)
        {
            foreach (var (x, y, sample, (surface, nearness)) in coverage.Runs[entry.Stored].Fragments.Items)
            {
                if (planes.Area.Contains(x, y))
                    into.Take(planes.IndexOf(x, y, sample), nearness, table.AddGiven(surface, x, y, sample));
            }

            return;
        }

        ref readonly var triangle = ref coverage.Screen.Chunks[entry.Chunk].Triangles.Items.ItemRef(entry.Stored);
        int slot = table.Add(triangle.Surface, entry.Stored);
        int lane = PackTable.LaneOf(slot);
        Scan(TrianglePack.Of(triangle.A, triangle.B, triangle.C), 1 << lane, slot - lane, into);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Scan<TSink>(in TrianglePack pack, int live, int firstSlot, in TSink sink) where TSink : struct, IFragmentSink
    {
        var layout = planes.Layout;
        for (int sample = 0; sample < layout.Count; sample++)
        {
            var boxes = new SampleBoxes(pack, planes, sample);
            int left = live & (boxes.LastColumn > -1 & boxes.LastRow > -1).Bits();
            if (left == 0)
                continue;
            table.Extend(firstSlot, boxes.Bounds | ~Shuffles.MaskOf(left));
            if (layout.IsUniform)
                left = ScanQuickly(pack, boxes, left, firstSlot, sink);
            for (; left != 0; left &= left - 1)
                TriangleScans.OneByOne(pack, boxes, First(left), firstSlot + First(left), planes, sink);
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

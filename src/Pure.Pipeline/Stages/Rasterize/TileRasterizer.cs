using System.Numerics;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// The kernel of stage 5: finds the samples of a tile that triangles cover, and hands them to a sink.
/// </summary>
sealed class TileRasterizer(Coverage coverage, PackTable table, Arena arena)
{
    /// <summary>Fewer tiny triangles than this go along with the larger ones of their pack.</summary>
    const int FewestTinyWorthIt = 3;

    /// <summary>From so many vectors of samples in a box on, it pays to work out which of them to skip.</summary>
    const int WorthNarrowing = 48;

    readonly SamplePlanes planes = table.Planes;
    readonly EdgeFunctions edges = new(table.Planes.Layout, arena);
    readonly TinyScan tiny = new(table.Planes.Layout, arena);
    readonly bool isUniform = table.Planes.Layout.IsUniform;
    SampleWindow window;

    public void Aim(PixelRect area) => window = new(area, planes.Layout);

    [MethodImpl(Inline)]
    public void Scan<TSink>(in ScreenPacks meshlet, in TSink into) where TSink : struct, IFragmentSink
    {
        for (int kept = meshlet.Kept; kept != 0; kept &= kept - 1)
        {
            int index = First(kept);
            int firstSlot = table.Add(meshlet.Instance, meshlet.First + index * Count);
            Scan(meshlet.Packs[index].Triangles, meshlet.Packs[index].Live, firstSlot, into);
        }

        tiny.HandOver(into);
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
        tiny.HandOver(into);
    }

    /// <summary>Scans each triangle in the way that suits its size.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    void Scan<TSink>(in TrianglePack pack, int live, int firstSlot, in TSink sink) where TSink : struct, IFragmentSink
    {
        ref var boxes = ref edges.Boxes;
        boxes.Fit(pack, window);
        live &= boxes.Filled;
        if (live == 0)
            return;
        if (TSink.KeepsSlots)
            table.Extend(firstSlot, boxes.Bounds | ~Shuffles.MaskOf(live));
        int unsettled = isUniform ? edges.SetUp(pack, window, live) : live;
        live &= ~unsettled;

        int areTiny = live & (Vector.Max(boxes.LastColumn, boxes.LastRow) < TinyScan.Span).Bits();
        if (BitOperations.PopCount((uint)areTiny) >= (areTiny == live ? 1 : FewestTinyWorthIt))
        {
            tiny.List(pack, edges, areTiny, firstSlot);
            live &= ~areTiny;
        }

        if (live != 0)
        {
            var vectors = (boxes.LastColumn >> BitOperations.Log2((uint)Count)) * boxes.LastRow * edges.Offsets.Length;
            int wide = live & (vectors > WorthNarrowing - 1).Bits();
            if (wide != live)
                unsettled |= StripScan.Boxes(pack, edges, live & ~wide, firstSlot, sink);
            if (wide != 0)
                unsettled |= StripScan.Spans(pack, edges, wide, firstSlot, sink);
        }

        for (; unsettled != 0; unsettled &= unsettled - 1)
            GeneralScan.Box(pack, boxes, First(unsettled), firstSlot + First(unsettled), planes, sink);
    }
}

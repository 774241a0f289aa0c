using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Shows a caller what the rasterizer finds, with no depth test in the way.</summary>
static class FragmentLister
{
    /// <summary>All fragments in some pixels of a tile or its padding.</summary>
    public static SampleFragment[] List(Coverage coverage, int tile, PixelRect area)
    {
        using var arena = Arena.Rent();
        var screen = coverage.Screen;
        var table = new PackTable(screen, new(coverage.Sampling.Layout) { Area = area }, arena);
        var clip = new TileClipper(screen.Clip);
        var project = new TileProjector(screen, arena);
        var rasterize = new TileRasterizer(coverage, table, arena);
        var sink = new ListSink(new(arena));
        clip.Aim(area, screen.Viewport);
        project.Aim(area);
        rasterize.Aim(area);
        foreach (ref readonly var entry in coverage.Bins[tile])
        {
            if (entry.Footprint.Intersect(area).IsEmpty)
                continue;
            if (entry.IsMeshlet)
                rasterize.Scan(project.Snap(clip.Transform(entry.MeshletIn(screen))), sink);
            else
                rasterize.ScanStored(entry, sink);
        }

        return Array.ConvertAll(sink.Found.Items.ToArray(), found =>
        {
            var (x, y, sample) = table.Planes.Locate(found.Index);
            return new SampleFragment(x, y, sample, new(table.SurfaceOf(found.Slot), found.Nearness));
        });
    }

    readonly record struct ListSink(ScratchList<TileFragment> Found) : IFragmentSink
    {
        public Ints Take(int index, Ints missed, Floats nearness, Ints slot) => ~missed;

        public void Take(int index, float nearness, int slot) => Found.Add(new(index, slot, nearness));
    }
}

using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>One worker's share of stage 6: fills its depth buffer for one tile after another.</summary>
sealed class TileResolver : IDisposable
{
    /// <summary>Values for the least alpha at which a blended surface counts as solid.</summary>
    public const float AnyAlpha = 1f / 512, MostlyOpaque = 0.5f, Never = float.PositiveInfinity;

    readonly Visibility visibility;
    readonly TileRasterizer rasterizer;
    readonly Cutouts cutouts;
    readonly DrawingOrder order;
    readonly Dictionary<SurfaceId, int> givenSlots = [];

    public TileResolver(Visibility visibility, SampleLayout layout, Execution execution)
    {
        var screen = visibility.Coverage.Screen;
        (this.visibility, Tile) = (visibility, new(layout, Arena));
        (rasterizer, Ties, Layers, order) = (new(screen, Tile, Arena), new(screen, Tile), new(Arena), new(Arena));
        cutouts = new(screen, this, execution);
    }

    public Arena Arena { get; } = Arena.Rent();

    public TileSamples Tile { get; }

    public TieBreaker Ties { get; }

    /// <summary>The blended fragments that did not count as solid, in no order. Some may be hidden.</summary>
    public ScratchList<Layer> Layers { get; }

    public void Dispose() => Arena.Dispose();

    /// <summary>Resolves some pixels of one tile, or a tile with its apron.</summary>
    /// <param name="area">The pixels.</param>
    /// <param name="solidFrom">The least alpha at which a blended surface goes into the depth buffer.</param>
    /// <param name="apron">How many pixels to add on each side, as far as the picture goes.</param>
    [MethodImpl(Kernel)]
    public void Resolve(PixelRect area, float solidFrom, int apron = 0)
    {
        var (bins, sink) = (visibility.Coverage.Bins, new NearestSink(Tile, Ties));
        var entries = bins[bins.Grid.IndexAt(area.X, area.Y)];
        rasterizer.Begin(area.Grown(apron).Intersect(visibility.Coverage.Area));
        Ties.Forget();
        Layers.Clear();

        bool allOpaque = true;
        bool drawsOpaque = visibility.Given.IsEmpty || Tile.Layout != visibility.Coverage.Sampling.Layout;
        if (!drawsOpaque)
            CopyGiven();
        var keys = order.NearestFirst(entries);
        foreach (long key in keys)
        {
            ref readonly var entry = ref entries[(int)key];
            if (!entry.IsOpaque)
                allOpaque = false;
            else if (drawsOpaque && !Tile.Hides(entry))
                rasterizer.Draw(entry, sink);
        }

        if (!allOpaque)
            DrawLayers(entries, keys, solidFrom);
    }

    void DrawLayers(ReadOnlySpan<BinEntry> entries, ReadOnlySpan<long> keys, float solidFrom)
    {
        foreach (long key in keys)
        {
            // A halo needs to know where its solid ends, even behind something else.
            ref readonly var entry = ref entries[(int)key];
            var material = rasterizer.MaterialOf(entry);
            if (material.IsOpaque || (!material.HasHalo && Tile.Hides(entry)))
                continue;
            int first = Layers.Count;
            rasterizer.Draw(entry, new LayerSink(Tile, Layers, material.HasHalo));
            cutouts.Settle(first, material, solidFrom);
        }
    }

    void CopyGiven()
    {
        var (area, whole, world) = (Tile.Area, visibility.Coverage.Area, visibility.Coverage.Screen.Clip.Eye.World);
        givenSlots.Clear();
        for (int sample = 0; sample < Tile.Layout.Count; sample++)
        {
            for (int pixel = 0; pixel < area.Width * area.Height; pixel++)
            {
                var (x, y) = (area.X + pixel % area.Width, area.Y + pixel / area.Width);
                var (surface, nearness) = visibility.Given[sample][x - whole.X, y - whole.Y];
                if (surface == SurfaceId.None)
                    continue;
                if (!givenSlots.TryGetValue(surface, out int slot))
                {
                    surface.CheckIn(world);
                    givenSlots[surface] = slot = Tile.Enrol(surface);
                }

                var (column, row) = (Lanes.Of(x - area.X), Lanes.Of(y - area.Y));
                Tile.Extend(slot, Reach.Of(column, row, column, row));
                (Tile.Slots[Tile.PlaceOf(x, y, sample)], Tile.Nearness[Tile.PlaceOf(x, y, sample)]) = (slot, nearness);
            }
        }
    }
}

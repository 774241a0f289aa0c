using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Project;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Tiles;

/// <summary>
/// Where the stages are fused. A picture is drawn in tiles of 64 × 64 pixels, each taken through stages 3 to 7 by one
/// worker, so that no vertex is stored and depths stay in the cache. This class only calls the stages' kernels in turn.
/// </summary>
sealed class TileDriver : IDisposable
{
    /// <summary>With more transparent fragments than this, a tile is drawn in parts to bound its memory.</summary>
    const int MostLayers = 1 << 19;

    const int LookAhead = 3;

    readonly Visibility visibility;
    readonly ScreenScene screen;
    readonly TileBins bins;
    readonly DrawingOrder order;
    readonly TileClipper clip;
    readonly TileProjector project;
    readonly TileRasterizer rasterize;
    readonly CancellationToken cancellation;

    public TileDriver(Visibility visibility, SampleLayout layout, Execution execution)
    {
        this.visibility = visibility;
        screen = visibility.Coverage.Screen;
        bins = visibility.Coverage.Bins;
        order = new(Arena);
        Buffer = new(screen, layout, Arena);
        clip = new(screen.Clip);
        project = new(screen, Arena);
        rasterize = new(visibility.Coverage, Buffer.Table, Arena);
        AlphaTest = new(Buffer, execution, Arena);
        cancellation = execution.Cancellation;
    }

    public Arena Arena { get; } = Arena.Rent();

    public VisibilityBuffer Buffer { get; }

    public AlphaTest AlphaTest { get; }

    public void Dispose() => Arena.Dispose();

    /// <summary>Draws some rows of a tile. Returns false, and makes no pixels, if all of it is blank.</summary>
    public bool Draw<T>(PixelRect area, ITileShader<T> shade, ref T[]? pixels) where T : unmanaged
    {
        if (!Resolve(area, shade.SolidFrom, shade.Padding, area.Height > 1 ? MostLayers : int.MaxValue))    // 3 to 6
        {
            Draw(area with { Height = area.Height / 2 }, shade, ref pixels);
            return Draw(area with { Y = area.Y + area.Height / 2, Height = (area.Height + 1) / 2 }, shade, ref pixels);
        }

        var tile = bins.Grid[bins.Grid.IndexAt(area.X, area.Y)];
        if (area == tile && Buffer.IsEmpty && shade.SkipsEmptyTiles)
            return false;
        pixels ??= TileGrid.NewTile<T>();
        shade.Paint(area, new(pixels, (area.Y - tile.Y) * TileGrid.Side, area.Height * TileGrid.Side));    // 7
        return true;
    }

    /// <summary>Fills the visibility buffer. Gives up, and returns false, if that takes too many layers.</summary>
    /// <param name="area">Some pixels of one tile.</param>
    /// <param name="solidFrom">The least alpha at which a blended surface goes into the depth buffer.</param>
    /// <param name="padding">How many pixels to add on each side, as far as the picture goes.</param>
    /// <param name="mostLayers">How many transparent fragments may be kept.</param>
    /// <param name="mayVeil">Whether a single layer of them may be kept as a veil.</param>
    [MethodImpl(Kernel)]
    public bool Resolve(
        PixelRect area, float solidFrom, int padding = 0, int mostLayers = int.MaxValue, bool mayVeil = true)
    {
        var entries = bins[bins.Grid.IndexAt(area.X, area.Y)];
        var nearestFirst = order.NearestFirst(entries);
        Begin(area.Grown(padding).Intersect(visibility.Coverage.Area));

        if (visibility.Given.IsEmpty)
            DrawOpaque(entries, nearestFirst, new DepthTest(Buffer));
        return AreOpaque(entries)
            || (solidFrom == AlphaTest.Never && mayVeil && DrawVeil(entries, nearestFirst))
            || DrawLayers(entries, nearestFirst, solidFrom, mostLayers);
    }

    /// <summary>The same for a shadow map. Only the buffer's depths mean anything afterwards.</summary>
    [MethodImpl(Kernel)]
    public void ResolveDepths(PixelRect area)
    {
        var entries = bins[bins.Grid.IndexAt(area.X, area.Y)];
        if (!AreOpaque(entries))
        {
            Resolve(area, AlphaTest.MostlyOpaque);
            return;
        }

        Begin(area);
        DrawOpaque(entries, order.NearestFirst(entries), new DepthOnlyTest(Buffer));
    }

    /// <summary>The same, with every transparent fragment in the list of layers.</summary>
    public void ResolveLayers(PixelRect area) => Resolve(area, AlphaTest.Never, mayVeil: false);

    [MethodImpl(Inline)]
    static bool AreOpaque(ReadOnlySpan<BinEntry> entries)
    {
        bool all = true;
        foreach (ref readonly var entry in entries)
            all &= entry.IsOpaque;
        return all;
    }

    /// <summary>Stage 3 runs a meshlet ahead of the rest, so that its corners come from memory meanwhile.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    void DrawOpaque<TTest>(ReadOnlySpan<BinEntry> entries, ReadOnlySpan<long> nearestFirst, in TTest depthTest)
        where TTest : struct, IFragmentSink
    {
        var waiting = default(ClipPacks);
        for (int i = 0; i < nearestFirst.Length; i++)
        {
            entries[(int)nearestFirst[Math.Min(i + LookAhead, nearestFirst.Length - 1)]].Prefetch(screen);
            ref readonly var entry = ref entries[(int)nearestFirst[i]];
            if (!entry.IsOpaque || Buffer.Occludes(entry))
                continue;
            if (!entry.IsMeshlet)
            {
                rasterize.ScanStored(entry, into: depthTest);
                continue;
            }

            var clipped = clip.Transform(entry.MeshletIn(screen));
            if (clipped.Packs == 0)
                continue;
            if (waiting.Packs != 0)
                rasterize.Scan(project.Snap(waiting), into: depthTest);
            waiting = clipped;
        }

        if (waiting.Packs != 0)
            rasterize.Scan(project.Snap(waiting), into: depthTest);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    void Draw<TTest>(in BinEntry entry, in TTest depthTest) where TTest : struct, IFragmentSink
    {
        if (!entry.IsMeshlet)
        {
            // What had to be cut went through stages 3 and 4 when they were called.
            rasterize.ScanStored(entry, into: depthTest);
            return;
        }

        var clipped = clip.Transform(entry.MeshletIn(screen));    // 3
        var onScreen = project.Snap(clipped);                     // 4
        rasterize.Scan(onScreen, into: depthTest);                // 5 and 6
    }

    /// <summary>Tries to draw all that is not opaque as one layer, as the ground or a window mostly is.</summary>
    bool DrawVeil(ReadOnlySpan<BinEntry> entries, ReadOnlySpan<long> nearestFirst)
    {
        Buffer.BeginVeil();
        for (int i = 0; i < nearestFirst.Length && Buffer.HasVeil; i++)
        {
            ref readonly var entry = ref entries[(int)nearestFirst[i]];
            if (screen.Instances.ItemRef(entry.Instance).Material is { IsMasked: true } or { HasHalo: true })
                Buffer.HasVeil = false;
            else if (!entry.IsOpaque && !Buffer.Occludes(entry))
                Draw(entry, new VeilTest(Buffer));
        }

        return Buffer.HasVeil;
    }

    /// <summary>Draws cut-outs and transparent surfaces, once the opaque ones can hide them.</summary>
    bool DrawLayers(ReadOnlySpan<BinEntry> entries, ReadOnlySpan<long> nearestFirst, float solidFrom, int mostLayers)
    {
        foreach (long key in nearestFirst)
        {
            // A halo needs to know where its solid ends, even behind something else.
            ref readonly var entry = ref entries[(int)key];
            var material = screen.Instances.ItemRef(entry.Instance).Material;
            if (entry.IsOpaque || (!material.HasHalo && Buffer.Occludes(entry)))
                continue;
            int first = Buffer.Layers.Count;
            Draw(entry, new LayerTest(Buffer, keepsHidden: material.HasHalo));
            AlphaTest.Settle(first, material, solidFrom);
            if (Buffer.Layers.Count > mostLayers)
                return false;
        }

        return true;
    }

    void Begin(PixelRect area)
    {
        cancellation.ThrowIfCancellationRequested();
        Buffer.Reset(area);
        clip.Aim(area, screen.Viewport);
        project.Aim(area);
        rasterize.Aim(area);
        if (!visibility.Given.IsEmpty)
            Buffer.Copy(visibility);
    }
}

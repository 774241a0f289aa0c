using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// For each tile, what may touch it or its padding. Chunks sort into rows side by side, then rows into columns.
/// </summary>
sealed class TileBins
{
    /// <summary>With fewer chunks than this, waking a thread costs more than the sorting.</summary>
    const int ChunksWorthSharing = 2;

    readonly Buckets[] rows;
    readonly int padding;

    public TileBins(Coverage coverage, Execution execution)
    {
        Grid = new(coverage.Screen.Viewport.Region);
        padding = coverage.Sampling.Layout.Padding;
        int chunks = coverage.IsGiven ? 1 : coverage.Screen.Chunks.Length;
        var workers = chunks >= ChunksWorthSharing ? execution : Execution.Serial;
        var byRow = workers.Map(chunks, chunk => SortIntoRows(coverage, chunk));
        rows = workers.Map(Grid.Rows, row => SortIntoColumns(byRow, row));
    }

    public TileGrid Grid { get; }

    public ReadOnlySpan<BinEntry> this[int tile] => rows[tile / Grid.Columns][tile % Grid.Columns];

    public override string ToString() => FormattableString.Invariant(
        $"{Enumerable.Range(0, Grid.Count).Count(tile => !this[tile].IsEmpty)} of {Grid.Count} tiles in use");

    /// <summary>
    /// The pixels from one pair of coordinates to another, within the picture, and a step more for snapping.
    /// </summary>
    [MethodImpl(Inline)]
    static PixelRect Pixels(float left, float top, float right, float bottom, float margin, Viewport viewport)
    {
        margin += 2f / ScreenVertex.StepsPerPixel;
        int x = Math.Max(0, (int)(left - margin));
        int y = Math.Max(0, (int)(top - margin));
        return new(
            x, y, Math.Min(viewport.Width, (int)(right + margin + 1)) - x,
            Math.Min(viewport.Height, (int)(bottom + margin + 1)) - y);
    }

    [MethodImpl(Kernel)]
    Buckets SortIntoRows(Coverage coverage, int chunk)
    {
        using var arena = Arena.Rent();
        var entries = new ScratchList<BinEntry>(arena);
        var viewport = coverage.Screen.Viewport;
        var instances = coverage.Screen.Instances;
        var source = coverage.IsGiven ? new([], []) : coverage.Screen.Chunks[chunk];
        float halfWidth = viewport.Width / 2f, halfHeight = viewport.Height / 2f;
        var meshlets = source.Meshlets.Items;
        for (int i = 0; i < meshlets.Length; i++)
        {
            var (instance, _, _, extent, nearness) = meshlets[i];
            Add(i, instance, nearness, Pixels(
                (1 + extent.X) * halfWidth, (1 - extent.W) * halfHeight,
                (1 + extent.Z) * halfWidth, (1 - extent.Y) * halfHeight,
                (float)coverage.Screen.StrokeWidthOf(instances.ItemRef(instance)), viewport));
        }

        foreach (var (i, triangle) in source.Triangles.Items.Index())
        {
            var pack = TrianglePack.Of(triangle.A, triangle.B, triangle.C);
            var min = pack.Min.At(0) / ScreenVertex.StepsPerPixel;
            var max = pack.Max.At(0) / ScreenVertex.StepsPerPixel;
            Add(~i, triangle.Surface.Instance, pack.Nearest[0], Pixels(min.X, min.Y, max.X, max.Y, 0, viewport));
        }

        foreach (var (i, run) in coverage.Runs.Index())
            Add(~i, run.Surface.Instance, run.Nearness, run.Footprint);
        return Sort(entries.Items, Grid.Rows, byRow: true);

        void Add(int item, int instance, float nearness, PixelRect footprint)
        {
            bool isOpaque = instances.ItemRef(instance).Material.IsOpaque;
            if (!footprint.Intersect(Grid.Area.Grown(padding)).IsEmpty)
                entries.Add(new(chunk, item, instance, nearness, footprint, isOpaque));
        }
    }

    Buckets SortIntoColumns(Buckets[] chunks, int row)
    {
        using var arena = Arena.Rent();
        var entries = new ScratchList<BinEntry>(arena);
        foreach (var chunk in chunks)
        {
            int start = entries.Count;
            chunk[row].CopyTo(entries.Resize(start + chunk[row].Length).Span(start, chunk[row].Length));
        }

        return Sort(entries.Items, Grid.Columns, byRow: false);
    }

    /// <summary>A counting sort in which an entry goes into every row, or every column, that it spans.</summary>
    [MethodImpl(Kernel)]
    Buckets Sort(ReadOnlySpan<BinEntry> entries, int count, bool byRow)
    {
        var next = new int[count];
        foreach (ref readonly var entry in entries)
        {
            for (var (bucket, last) = Spanned(entry.Footprint, count, byRow); bucket <= last; bucket++)
                next[bucket]++;
        }

        var sorted = GC.AllocateUninitializedArray<BinEntry>(PrefixSum.Exclusive(next));
        foreach (ref readonly var entry in entries)
        {
            for (var (bucket, last) = Spanned(entry.Footprint, count, byRow); bucket <= last; bucket++)
                sorted[next[bucket]++] = entry;
        }

        return new(sorted, next);
    }

    [MethodImpl(Inline)]
    (int First, int Last) Spanned(in PixelRect footprint, int count, bool byRow)
    {
        int start = byRow ? footprint.Y - Grid.Area.Y : footprint.X - Grid.Area.X;
        int length = byRow ? footprint.Height : footprint.Width;
        int last = (start + length - 1 + padding) / TileGrid.Side;
        return (Math.Max(0, start - padding) / TileGrid.Side, Math.Min(count - 1, last));
    }

    readonly struct Buckets(BinEntry[] entries, int[] ends)
    {
        public ReadOnlySpan<BinEntry> this[int bucket] =>
            entries.AsSpan((bucket == 0 ? 0 : ends[bucket - 1])..ends[bucket]);
    }
}

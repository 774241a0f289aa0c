using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>A cluster or a piece of a <see cref="ScreenScene"/>, with bounds on where it is.</summary>
/// <param name="Chunk">The chunk that holds it.</param>
/// <param name="Item">The index of a cluster, or the complement of the index of a piece.</param>
/// <param name="Nearness">Nothing in it is nearer.</param>
/// <param name="Footprint">The pixels that it may touch.</param>
/// <param name="IsOpaque">Whether its material is.</param>
readonly record struct BinEntry(int Chunk, int Item, float Nearness, PixelRect Footprint, bool IsOpaque);

/// <summary>
/// For each tile, what may touch it or its apron. Chunks sort into rows side by side, then rows into columns.
/// </summary>
sealed class TileBins
{
    /// <summary>With fewer chunks than this, waking a thread costs more than the sorting.</summary>
    const int ChunksWorthSharing = 2;

    readonly Buckets[] rows;
    readonly int apron;

    public TileBins(ScreenScene screen, int apron, Execution execution)
    {
        (Grid, this.apron) = (new(screen.Viewport.Region), apron);
        var workers = screen.Chunks.Length >= ChunksWorthSharing ? execution : Execution.Serial;
        var byRow = workers.Map(screen.Chunks.Length, chunk => SortIntoRows(screen, chunk));
        rows = workers.Map(Grid.Rows, row => SortIntoColumns(byRow, row));
    }

    public TileGrid Grid { get; }

    public ReadOnlySpan<BinEntry> this[int tile] => rows[tile / Grid.Columns][tile % Grid.Columns];

    /// <summary>
    /// The pixels from one pair of coordinates to another, within the picture, and a step more for snapping.
    /// </summary>
    [MethodImpl(Inline)]
    static PixelRect Pixels(float left, float top, float right, float bottom, float margin, Viewport viewport)
    {
        margin += 2f / ScreenVertex.StepsPerPixel;
        var (x, y) = (Math.Max(0, (int)(left - margin)), Math.Max(0, (int)(top - margin)));
        return new(
            x, y, Math.Min(viewport.Width, (int)(right + margin + 1)) - x,
            Math.Min(viewport.Height, (int)(bottom + margin + 1)) - y);
    }

    [MethodImpl(Kernel)]
    Buckets SortIntoRows(ScreenScene screen, int chunk)
    {
        using var arena = Arena.Rent();
        var (entries, viewport) = (new ScratchList<BinEntry>(arena), screen.Viewport);
        var (clusters, pieces) = (screen.Chunks[chunk].Clusters.Items, screen.Chunks[chunk].Pieces.Items);
        var (halfWidth, halfHeight) = (viewport.Width / 2f, viewport.Height / 2f);
        var instances = screen.Instances;
        for (int i = 0; i < clusters.Length; i++)
        {
            var (instance, _, _, extent, nearness) = clusters[i];
            Add(i, instance, nearness, Pixels(
                (1 + extent.X) * halfWidth, (1 - extent.W) * halfHeight,
                (1 + extent.Z) * halfWidth, (1 - extent.Y) * halfHeight,
                (float)instances.ItemRef(instance).StrokeWidth, viewport));
        }

        for (int i = 0; i < pieces.Length; i++)
        {
            var pack = TrianglePack.Of(pieces[i].A, pieces[i].B, pieces[i].C);
            var (min, max) = (pack.Min.At(0) / ScreenVertex.StepsPerPixel, pack.Max.At(0) / ScreenVertex.StepsPerPixel);
            Add(~i, pieces[i].Surface.Instance, pack.Nearest[0], Pixels(min.X, min.Y, max.X, max.Y, 0, viewport));
        }

        return Sort(entries.Items, Grid.Rows, byRow: true);

        void Add(int item, int instance, float nearness, PixelRect footprint)
        {
            if (!footprint.Intersect(Grid.Area.Grown(apron)).IsEmpty)
                entries.Add(new(chunk, item, nearness, footprint, instances.ItemRef(instance).Material.IsOpaque));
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
        var (start, length) = byRow
            ? (footprint.Y - Grid.Area.Y, footprint.Height)
            : (footprint.X - Grid.Area.X, footprint.Width);
        int last = (start + length - 1 + apron) / TileGrid.Side;
        return (Math.Max(0, start - apron) / TileGrid.Side, Math.Min(count - 1, last));
    }

    readonly struct Buckets(BinEntry[] entries, int[] ends)
    {
        public ReadOnlySpan<BinEntry> this[int bucket] =>
            entries.AsSpan((bucket == 0 ? 0 : ends[bucket - 1])..ends[bucket]);
    }
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Pulls a region's tiles through the delayed stages, on all threads.</summary>
static class TileMapping
{
    const int Length = TileGrid.Side * TileGrid.Side;

    /// <summary>Room for a whole tile, row by row, that holds anything.</summary>
    public static T[] NewTile<T>() where T : unmanaged => GC.AllocateUninitializedArray<T>(Length);

    /// <param name="coverage">What says which tiles have anything in them.</param>
    /// <param name="blank">
    /// If set, the value of every pixel of a tile with nothing in it. Such tiles share one array.
    /// </param>
    /// <param name="hire">Makes a thread's worker.</param>
    /// <param name="fill">Makes the tile for some pixels, or returns null if it is blank after all.</param>
    /// <param name="execution">The threads, cancellation and progress.</param>
    public static PixelMap<T> MapTiles<T, TWorker>(
        this Coverage coverage, T? blank, Func<TWorker> hire, Func<TWorker, PixelRect, T[]?> fill, Execution execution)
        where T : unmanaged, IEquatable<T>
        where TWorker : IDisposable
    {
        var (bins, grid, finished) = (coverage.Bins, coverage.Bins.Grid, 0);
        var (tiles, shared) = (new ImmutableArray<T>[grid.Count], new T[Length]);
        shared.AsSpan().Fill(blank.GetValueOrDefault());
        execution.For(grid.Count, hire, (worker, index) =>
        {
            tiles[index] =
                ((blank.HasValue && bins[index].IsEmpty ? null : fill(worker, grid[index])) ?? shared).Frozen();
            execution.Progress?.Report(Interlocked.Increment(ref finished) / (double)grid.Count);
        });
        return new(grid.Area.Width, grid.Area.Height, tiles.Frozen());
    }
}

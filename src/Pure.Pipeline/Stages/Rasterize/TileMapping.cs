namespace Pure.Pipeline;

/// <summary>Pulls a region's tiles through the delayed stages, on all threads.</summary>
static class TileMapping
{
    /// <param name="coverage">What says which tiles have anything in them.</param>
    /// <param name="blank">If set, the value of every pixel of a tile with nothing in it. Such tiles share one array.</param>
    /// <param name="hire">Makes a thread's worker.</param>
    /// <param name="fill">Fills the values of some pixels, in rows as long as a whole tile's.</param>
    /// <param name="execution">The threads, cancellation and progress.</param>
    public static PixelMap<T> MapTiles<T, TWorker>(
        this Coverage coverage, T? blank, Func<TWorker> hire, Action<TWorker, PixelRect, Span<T>> fill, Execution execution)
        where T : unmanaged, IEquatable<T>
        where TWorker : IDisposable
    {
        const int Length = TileGrid.Side * TileGrid.Side;
        var (bins, grid, finished) = (coverage.Bins, coverage.Bins.Grid, 0);
        var (tiles, shared) = (new ImmutableArray<T>[grid.Count], new T[Length]);
        shared.AsSpan().Fill(blank.GetValueOrDefault());
        execution.For(grid.Count, hire, (worker, index) =>
        {
            var values = blank.HasValue && bins[index].IsEmpty ? shared : GC.AllocateUninitializedArray<T>(Length);
            if (values != shared)
                fill(worker, grid[index], values);
            tiles[index] = values.Freeze();
            execution.Progress?.Report(Interlocked.Increment(ref finished) / (double)grid.Count);
        });
        return new(grid.Area.Width, grid.Area.Height, tiles.Freeze());
    }
}

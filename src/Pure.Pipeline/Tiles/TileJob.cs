using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Tiles;

/// <summary>Hands out a region's tiles to a driver on each thread, and joins what they draw.</summary>
/// <param name="visibility">What to draw.</param>
/// <param name="layout">Where the samples lie.</param>
/// <param name="shaderFor">Makes the last stage for a thread's driver.</param>
/// <param name="execution">The threads, cancellation and progress.</param>
sealed class TileJob<T>(
    Visibility visibility, SampleLayout layout, Func<TileDriver, ITileShader<T>> shaderFor, Execution execution)
    where T : unmanaged, IEquatable<T>
{
    readonly TileGrid grid = visibility.Coverage.Bins.Grid;

    /// <param name="blank">The value of every pixel of a tile that is skipped. Such tiles share one array.</param>
    public PixelMap<T> Draw(T blank)
    {
        var tiles = new ImmutableArray<T>[grid.Count];
        var shared = TileGrid.NewTile<T>();
        shared.AsSpan().Fill(blank);
        ForEachTile((worker, index) =>
        {
            T[]? pixels = null;
            tiles[index] = (worker.Draw(index, ref pixels) ? pixels! : shared).Frozen();
        });
        return new(grid.Area.Width, grid.Area.Height, tiles.Frozen());
    }

    /// <summary>Writes the region row by row.</summary>
    public void DrawInto(Memory<T> region, T blank) => ForEachTile((worker, index) =>
    {
        bool isDrawn = worker.Draw(index, ref worker.Reused);
        var tile = grid[index];
        var corner = region.Span[((tile.Y - grid.Area.Y) * grid.Area.Width + tile.X - grid.Area.X)..];
        for (int y = 0; y < tile.Height; y++)
        {
            var row = corner.Slice(y * grid.Area.Width, tile.Width);
            if (isDrawn)
                worker.Reused.AsSpan(y * TileGrid.Side, tile.Width).CopyTo(row);
            else
                row.Fill(blank);
        }
    });

    void ForEachTile(Action<Worker, int> draw)
    {
        int finished = 0;
        Worker NewWorker() => new(visibility, new(visibility, layout, execution), shaderFor);
        execution.For(grid.Count, NewWorker, (worker, index) =>
        {
            draw(worker, index);
            execution.Progress?.Report(Interlocked.Increment(ref finished) / (double)grid.Count);
        });
    }

    sealed class Worker(Visibility visibility, TileDriver driver, Func<TileDriver, ITileShader<T>> shaderFor)
        : IDisposable
    {
        public T[]? Reused;

        readonly ITileShader<T> shader = shaderFor(driver);
        readonly TileBins bins = visibility.Coverage.Bins;

        /// <summary>Returns false if the tile is blank.</summary>
        public bool Draw(int index, ref T[]? pixels) =>
            (!bins[index].IsEmpty || !visibility.Given.IsEmpty || !shader.SkipsEmptyTiles)
            && driver.Draw(bins.Grid[index], shader, ref pixels);

        public void Dispose()
        {
            (shader as IDisposable)?.Dispose();
            driver.Dispose();
        }
    }
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Tiles;

/// <summary>Hands out a region's tiles to a driver on each thread, and joins what they draw.</summary>
static class TileMapping
{
    /// <param name="visibility">What to draw.</param>
    /// <param name="layout">Where the samples lie.</param>
    /// <param name="blank">The value of every pixel of a tile that is skipped. Such tiles share one array.</param>
    /// <param name="shaderFor">Makes the last stage for a thread's driver.</param>
    /// <param name="execution">The threads, cancellation and progress.</param>
    public static PixelMap<T> MapTiles<T>(
        this Visibility visibility, SampleLayout layout, T blank, Func<TileDriver, ITileShader<T>> shaderFor,
        Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        var bins = visibility.Coverage.Bins;
        var grid = bins.Grid;
        var tiles = new ImmutableArray<T>[grid.Count];
        var shared = TileGrid.NewTile<T>();
        shared.AsSpan().Fill(blank);
        int finished = 0;
        execution.For(grid.Count, () => new Worker<T>(new(visibility, layout, execution), shaderFor), (worker, index) =>
        {
            T[]? pixels = null;
            if (!bins[index].IsEmpty || !visibility.Given.IsEmpty || !worker.Shader.SkipsEmptyTiles)
                worker.Driver.Draw(grid[index], worker.Shader, ref pixels);
            tiles[index] = (pixels ?? shared).Frozen();
            execution.Progress?.Report(Interlocked.Increment(ref finished) / (double)grid.Count);
        });
        return new(grid.Area.Width, grid.Area.Height, tiles.Frozen());
    }

    sealed class Worker<T>(TileDriver driver, Func<TileDriver, ITileShader<T>> shaderFor) : IDisposable
        where T : unmanaged
    {
        public TileDriver Driver => driver;

        public ITileShader<T> Shader { get; } = shaderFor(driver);

        public void Dispose()
        {
            (Shader as IDisposable)?.Dispose();
            driver.Dispose();
        }
    }
}

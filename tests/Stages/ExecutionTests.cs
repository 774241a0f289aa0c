using System.Collections.Concurrent;

namespace Pure.Tests;

public class ExecutionTests
{
    static readonly RenderSettings ManyTiles = new() { Viewport = new(400, 300) };

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_render_that_is_cancelled_beforehand_throws(int threads) =>
        Assert.Throws<OperationCanceledException>(() =>
        Easel.StillLife.Render(ManyTiles, new() { Threads = threads, Cancellation = new(canceled: true) }));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_render_stops_soon_after_it_is_cancelled_and_spoils_no_later_one(int threads)
    {
        var expected = Easel.StillLife.Render(ManyTiles);
        var seen = Easel.StillLife.Resolve(ManyTiles);
        using var source = new CancellationTokenSource();
        var watcher = new Watcher(source.Cancel);
        Assert.Throws<OperationCanceledException>(() =>
            seen.Shade(ManyTiles.Look, new() { Threads = threads, Cancellation = source.Token, Progress = watcher }));
        Assert.InRange(watcher.Shares.Count, 1, threads);
        Assert.Equal(expected, seen.Shade(ManyTiles.Look));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Progress_goes_once_from_nothing_to_all_though_shadows_are_drawn_too(int threads)
    {
        var watcher = new Watcher(() => { });
        _ = Easel.StillLife.Render(ManyTiles, new() { Threads = threads, Progress = watcher });
        double[] shares = threads == 1 ? [.. watcher.Shares] : [.. watcher.Shares.Order()];
        Assert.InRange(shares[0], 0, 0.25);
        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void What_a_fragment_function_throws_reaches_the_caller_unwrapped(int threads)
    {
        var faulty = ManyTiles with { Look = new() { FragmentFunction = _ => throw new TimeoutException() } };
        Assert.Throws<TimeoutException>(() => Easel.StillLife.Render(faulty, new() { Threads = threads }));
    }

    [Fact]
    public void One_new_scene_can_be_rendered_from_many_threads_at_once()
    {
        static Scene Ring() => new(new Node(Shapes.Torus() with { Normals = [] }));
        var shared = Ring();
        var pictures = new Picture[6];
        Parallel.For(0, pictures.Length, i => pictures[i] = shared.Render(Easel.Framed));
        Assert.Equal(Ring().Render(Easel.Framed), Assert.Single(pictures.Distinct()));
    }

    sealed class Watcher(Action onReport) : IProgress<double>
    {
        public ConcurrentQueue<double> Shares { get; } = [];

        public void Report(double value)
        {
            Shares.Enqueue(value);
            onReport();
        }
    }
}

namespace Pure.Tests;

/// <summary>With <c>Threads = 1</c>, all is done on the caller's thread.</summary>
public class OneThreadTests
{
    static readonly RenderSettings ManyTiles = new() { Viewport = new(200, 140) };

    static readonly Dictionary<string, Func<Scene, Execution, object>> Jobs = new()
    {
        ["Render"] = (scene, execution) => scene.Render(ManyTiles, execution),
        ["Ground"] = (scene, execution) => scene.Render(ManyTiles with { Ground = true }, execution),
        ["Edges"] = (scene, execution) => scene.Render(ManyTiles with { Edges = EdgeStyle.Overlay }, execution),
        ["Draw"] = (scene, execution) => scene.Draw(new(), execution),
        ["Ids"] = (scene, execution) => scene.Resolve(ManyTiles, execution).Ids(execution),
        ["Normals"] = (scene, execution) => scene.Resolve(ManyTiles, execution).Normals(execution),
        ["Painter"] = (scene, execution) =>
            scene.Resolve(ManyTiles with { Algorithm = HiddenSurfaceAlgorithm.Painter }, execution).Depths(execution),
    };

    public static TheoryData<string> Names => [.. Jobs.Keys];

    /// <summary>New each time, so that nothing has been derived from its meshes; and enough to share out.</summary>
    static Scene Rings() =>
        new(Enumerable.Range(0, 20).Select(i => new Node(Shapes.Torus(segments: 12)).Moved(i % 5, i / 5, 0)));

    [Theory]
    [MemberData(nameof(Names))]
    public void No_work_goes_to_the_thread_pool(string name)
    {
        Assert.False(UsesPool(() => Jobs[name](Rings(), new() { Threads = 1 }), orWaits: false));
        Assert.True(UsesPool(() => Jobs[name](Rings(), new() { Threads = 3 }), orWaits: true));
    }

    /// <summary>Queued work takes the caller's context along, and a value in that is told where it goes.</summary>
    static bool UsesPool(Action job, bool orWaits)
    {
        var reachedPool = new TaskCompletionSource();
        var witness = new AsyncLocal<bool>(change =>
        {
            if (change.CurrentValue && Thread.CurrentThread.IsThreadPoolThread)
                reachedPool.TrySetResult();
        });
        var caller = new Thread(() =>
        {
            witness.Value = true;
            job();
        });
        caller.Start();
        caller.Join();

        // The pool takes its work in turn, so whatever was queued before this has been taken when this is.
        using var drained = new ManualResetEventSlim();
        ThreadPool.UnsafeQueueUserWorkItem(_ => drained.Set(), null);
        drained.Wait();
        return reachedPool.Task.Wait(TimeSpan.FromSeconds(orWaits ? 60 : 0));
    }
}

using Pure.Cli;

namespace Pure.Tests;

public class FailureTests
{
    static readonly Model Box = new(new Scene(new Node(Shapes.Box()))) { Settings = new() { Viewport = new(6, 4) } };

    [Fact]
    public void A_model_is_drawn_with_its_own_settings() => Assert.Equal(Box.Scene.Render(Box.Settings!), Box.Render());

    [Fact]
    public void Impossible_settings_are_an_error_value_and_wrong_usage()
    {
        var impossible = Box.Settings! with { Sampling = new() { Count = 5 } };
        Assert.False(Box.TryRender(impossible).Succeeded(out _, out string? error));
        Assert.Contains("not 5", error);
        Assert.Equal(ExitStatus.WrongUsage, Failure.From(Record.Exception(() => Box.Render(impossible))).Status);
    }

    [Fact]
    public void A_fault_in_code_is_not_wrong_usage()
    {
        Action[] faults =
        [
            () => new Dictionary<int, int> { [1] = 1 }.Add(1, 2),
            () => new int[2].AsSpan().CopyTo(new int[1]),
            () => _ = Box.Render()[6, 0],
            () => _ = Array.Empty<int>().First(),
        ];
        Assert.All(faults.Select(fault => Failure.From(Record.Exception(fault), "a.obj")), failure =>
        {
            Assert.Equal(ExitStatus.Failed, failure.Status);
            Assert.StartsWith("a.obj: internal error", failure.Message);
        });
    }

    [Fact]
    public void Cancellation_stops_every_job()
    {
        var stop = new Execution { Cancellation = new(canceled: true) };
        var picture = Box.Render();
        var set = new ViewSet([new(Box.Scene, Box.Settings!)], new PassFile(RenderPass.Depth));
        Action[] jobs =
        [
            () => Box.TryRender(execution: stop),
            () => picture.Diff(picture, execution: stop),
            () => Box.Scene.ContactSheet(Box.Settings!, [Orbit.Top], execution: stop),
            () => PoseFile.Load("1 0 0 0 0 1 0 0 0 0 1 0"u8.ToArray(), options: new() { Execution = stop }),
            .. set.Files(stop).Select(file => (Action)(() => file.Write(Stream.Null))),
        ];
        Assert.All(jobs, job => Assert.ThrowsAny<OperationCanceledException>(job));
    }
}

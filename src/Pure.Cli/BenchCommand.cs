using System.Diagnostics;

namespace Pure.Cli;

/// <summary><c>pure bench</c>: how long a frame takes, from the scene to finished pixels in memory.</summary>
static class BenchCommand
{
    static readonly Flag<int> Frames =
        new("--frames", "N", "Frames to time [20]", text => Values.Whole(text, 1, 1_000_000));

    static readonly Flag Json = new("--json", "Print JSON, as without it");

    // Long enough for the runtime to replace its first, quickly made code.
    static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1);

    public static Verb Verb { get; } = new("bench", "Time the drawing of a model, and print JSON.", Run)
    {
        Flags = [Frames, Json, .. Artist.Flags],
        Examples = ["pure bench scan.ply", "pure bench scan.ply --frames 100 --size 1920x1080 --samples 1 --threads 1"],
    };

    static int Run(Call call)
    {
        var artist = new Artist(call);
        RenderPass[] passes = [.. PassOptions.Requests(call).Select(request => request.Pass)];
        var frames = artist.Frames(Loading.Load(call));
        double Time(int index)
        {
            var frame = frames[index % frames.Count];
            long start = Stopwatch.GetTimestamp();
            if (call.Has(SheetOptions.Views))
                artist.Draw(frame, passes[0]);
            else
                DrawPasses(artist.Resolve(frame, passes), passes);
            return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp;)
            Time(0);
        Report(call, frames[0], [.. Enumerable.Range(0, call.Get(Frames) ?? 20).Select(Time).Order()]);
        return ExitStatus.Done;
    }

    static void DrawPasses(ResolvedView view, RenderPass[] passes)
    {
        foreach (var pass in passes)
        {
            _ = pass switch
            {
                RenderPass.Depth => view.Depths(),
                RenderPass.Normal => view.Normals(),
                RenderPass.Id => view.Ids(),
                RenderPass.Radiance => view.Radiance(),
                _ => (object)view.ToPicture(pass),
            };
        }
    }

    static void Report(Call call, AnimationFrame frame, double[] sorted) => call.Terminal.PrintJson(json =>
    {
        json.WriteNumber("medianMs", Math.Round((sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, 3));
        json.WriteNumber("minMs", Math.Round(sorted[0], 3));
        json.WriteNumber("maxMs", Math.Round(sorted[^1], 3));
        json.WriteNumber("frames", sorted.Length);
        json.WriteNumber("width", frame.Settings.Viewport.Region.Width);
        json.WriteNumber("height", frame.Settings.Viewport.Region.Height);
        json.WriteNumber("triangles", frame.Scene.ModelTransform().TriangleCount());
        json.WriteNumber("threads", call.Execution().Threads);
    });
}

using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Pure.Cli;

/// <summary><c>pure compare</c>: every hidden-surface algorithm on one view, with one sample a pixel.</summary>
static class CompareCommand
{
    static readonly Flag Json = new("--json", "Print one JSON object");

    static readonly Flag<double> TimeLimit = new(
        "--time-limit", "SECONDS", "When to give up on an algorithm [20]",
        text => Values.Number(text, "a number of seconds, up to a day", seconds => seconds is > 0 and <= 86_400));

    // A quick algorithm is run again and again, as its first runs mostly measure the runtime's compiler.
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.3);

    public static Verb Verb { get; } = new("compare", "Time each hidden-surface algorithm, and check its pixels.", Run)
    {
        Flags =
        [
            Json, TimeLimit, .. CameraOptions.Flags, PictureOptions.Cull, PictureOptions.Edges,
            PictureOptions.Wireframe, PictureOptions.Region, .. Loading.Flags,
        ],
        Examples = ["pure compare part.stl", "pure compare scan.ply --size 512 --threads 1 --json"],
    };

    static int Run(Call call)
    {
        var options = new SettingsOptions(call);
        var model = Loading.Load(call);
        var execution = call.Execution();
        var world = model.Scene.ModelTransform();
        var settings =
            options.For(model) with { Sampling = Sampling.Center, Algorithm = HiddenSurfaceAlgorithm.ZBuffer };
        var screen = world.Resolve(settings, execution).Coverage.Screen;
        var truth = Find(screen, HiddenSurfaceAlgorithm.ZBuffer, execution);
        var trials = Enum.GetValues<HiddenSurfaceAlgorithm>()
            .Select(algorithm => Try(screen, algorithm, truth, call.Get(TimeLimit) ?? 20, execution));
        if (call.Has(Json))
            call.Terminal.PrintJson(json => Write(json, trials, truth, world));
        else
            Print(call.Terminal, trials, truth);
        return ExitStatus.Done;
    }

    static PixelMap<SurfaceId> Find(ScreenScene screen, HiddenSurfaceAlgorithm algorithm, Execution execution) =>
        screen.Rasterize(Sampling.Center, execution).DepthResolve(algorithm, execution).Surfaces(execution);

    static Trial Try(
        ScreenScene screen, HiddenSurfaceAlgorithm algorithm, PixelMap<SurfaceId> truth, double seconds, Execution user)
    {
        var trial = new Trial(algorithm.ToString().ToLowerInvariant());
        var found = truth;
        using var timer = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(user.Cancellation, timer.Token);
        try
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience;)
            {
                long allocated = GC.GetTotalAllocatedBytes(precise: true);
                var start = clock.Elapsed;
                found = Find(screen, algorithm, user with { Cancellation = deadline.Token });
                trial = trial with
                {
                    Milliseconds = Math.Min(trial.Milliseconds, (clock.Elapsed - start).TotalMilliseconds),
                    Bytes = GC.GetTotalAllocatedBytes(precise: true) - allocated,
                };
            }
        }
        catch (ArgumentException refusal) when (refusal.IsRefusal())
        {
            return trial with { Refusal = refusal.Message };
        }
        catch (OperationCanceledException) when (!user.Cancellation.IsCancellationRequested)
        {
            if (trial.Milliseconds == double.MaxValue)
                return trial with { Refusal = "not done in time; allow more with --time-limit" };
        }

        return trial with { Differing = found.ToArray().Zip(truth.ToArray(), (a, b) => a == b ? 0 : 1).Sum() };
    }

    static void Print(Terminal terminal, IEnumerable<Trial> trials, PixelMap<SurfaceId> truth)
    {
        terminal.Print($"{"algorithm",-10}{"ms",10}{"MB allocated",14}{"differing pixels",18}");
        foreach (var trial in trials)
        {
            var (name, milliseconds, bytes, differing, refusal) = trial;
            double share = 100.0 * differing / truth.Width / truth.Height;
            terminal.Print(refusal is not null ? $"{name,-10}{refusal}" : string.Create(
                CultureInfo.InvariantCulture,
                $"{name,-10}{milliseconds,10:F1}{bytes / 1e6,14:F1}{differing,18} ({share:F3}%)"));
        }
    }

    static void Write(Utf8JsonWriter json, IEnumerable<Trial> trials, PixelMap<SurfaceId> truth, WorldScene world)
    {
        json.WriteNumber("width", truth.Width);
        json.WriteNumber("height", truth.Height);
        json.WriteNumber("triangles", world.TriangleCount());
        json.WriteArray("algorithms", trials, trial =>
        {
            json.WriteStartObject();
            json.WriteString("name", trial.Name);
            if (trial.Refusal is not null)
            {
                json.WriteString("error", trial.Refusal);
            }
            else
            {
                json.WriteNumber("ms", Math.Round(trial.Milliseconds, 3));
                json.WriteNumber("allocatedBytes", trial.Bytes);
                json.WriteNumber("differingPixels", trial.Differing);
            }

            json.WriteEndObject();
        });
    }

    /// <summary>An algorithm's best time, and how many pixels show another triangle than the z-buffer.</summary>
    sealed record Trial(
        string Name, double Milliseconds = double.MaxValue, long Bytes = 0, int Differing = 0, string? Refusal = null);
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>What users render: real files with the default settings, perhaps against an earlier commit.</summary>
static class PicturesCommand
{
    static readonly Option<string[]> Looks =
        new Option<string[]>("--look") { Description = "What to add to the default settings; repeatable" }
            .AcceptOnlyFromAmong("default", "ambient-occlusion", "ground");

    public static Command Create()
    {
        var command = new Command("pictures", "Frames of 1024 pixels with the default settings")
        {
            Flags.Files, Looks, Flags.Against, Flags.Threads, Flags.Seconds,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        int threads = given.GetValue(Flags.Threads);
        using var earlier = given.GetValue(Flags.Against) is { } commit ? new EarlierCommit(commit) : null;
        Console.WriteLine($"{Machine.Description}\n{threads} threads, medians");
        var table = new Table("File", "Look", "Now ms", "Earlier ms", "Ratio", "CPU ms", "By CPU");
        foreach (var file in given.GetValue(Flags.Files) ?? [])
        {
            foreach (string look in given.GetValue(Looks) is [_, ..] looks ? looks : ["default"])
            {
                var ours = Frames(file.FullName, look, threads);
                Action<int>[] contenders =
                    earlier is null ? [ours] : [ours, earlier.Call<Action<int>>(Frames, file.FullName, look, threads)];
                var work = Array.ConvertAll(contenders, _ => new List<double>());
                var times = Timing.Alternate(
                    given.GetValue(Flags.Seconds),
                    [.. contenders.Select((draw, i) => Timing.WithProcessorTime(draw, work[i]))]);
                double now = times[0].Median(), then = times[^1].Median();
                table.Row(
                    file.Name, look, $"{now:F1}", $"{then:F1}", $"{then / now:F2}", $"{work[0].Median():F1}",
                    $"{work[^1].Median() / work[0].Median():F2}");
            }
        }
    }

    /// <summary>
    /// The margin varies a little, so that nothing that depends on the camera serves for the next frame.
    /// </summary>
    static Action<int> Frames(string path, string look, int threads)
    {
        var model = SceneFile.Load(path)
            .Match(loaded => loaded, error => throw new CannotMeasureException(error.Message));
        var own = model.Settings ?? RenderSettings.Default;
        var settings = own with
        {
            Viewport = new(1024, 1024),
            Ground = own.Ground || look == "ground",
            Look = own.Look with { AmbientOcclusion = own.Look.AmbientOcclusion || look == "ambient-occlusion" },
        };
        var execution = new Execution { Threads = threads };
        return frame => model.Scene.Render(
            settings with { Viewpoint = own.Viewpoint with { Margin = own.Viewpoint.Margin + frame % 16 * 1e-4 } },
            execution);
    }
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>The same frames drawn by us, by Mesa llvmpipe, and perhaps by an earlier commit.</summary>
static class FramesCommand
{
    const int LevelsAllowed = 8;
    const double ShareAllowed = 0.01;

    static readonly Option<DirectoryInfo> Pictures = new("--pictures") { Description = "Saves both pictures there" };

    public static Command Create()
    {
        var command = new Command("frames", "Frame times against Mesa llvmpipe")
        {
            Flags.Files, Flags.Scan, Catalog.Scenes, Flags.Against, Flags.Threads, Flags.Seconds, Pictures,
        };
        command.SetAction(Run);
        return command;
    }

    static int Run(ParseResult given)
    {
        int threads = given.GetValue(Flags.Threads);
        using var earlier = given.GetValue(Flags.Against) is { } commit ? new EarlierCommit(commit) : null;
        Console.WriteLine($"{Machine.Description}\n{Egl.Open(threads)}");
        Console.WriteLine($"{Workload.Viewport.Width} × {Workload.Viewport.Height}, {threads} threads each, medians");
        string[] earlierHeadings = earlier is null ? [] : ["Earlier ms", "Its ratio"];
        var table = new Table(
        [
            "Scene", "Triangles", "Layers", "Pixels off", "Ours ms", "llvmpipe ms", "Ratio", "By means",
            .. earlierHeadings,
        ]);
        List<double[]> ratios = [];
        bool allMatch = true;
        foreach (var (scene, path) in Catalog.Recipes(given))
        {
            var workload = Catalog.Build(scene, path);
            var peer = new GlScene(workload);
            double off = Check(workload.Name, peer.Render(0), workload.Render(0, threads), given.GetValue(Pictures));
            Action<int>[] former = earlier is null ? [] : [earlier.Call<Action<int>>(Frames, scene, path, threads)];
            var times = Timing.Alternate(
                given.GetValue(Flags.Seconds), [frame => workload.Render(frame, threads), peer.Draw, .. former]);
            double[] medians = Array.ConvertAll(times, Timing.Median);
            ratios.Add([.. medians[1..].Select(median => median / medians[0])]);
            table.Row(
            [
                workload.Name, $"{workload.Scene.ModelTransform().TriangleCount():N0}", $"{peer.Layers():F2}",
                $"{100 * off:F3}%{(off <= ShareAllowed ? "" : " MISMATCH")}", $"{medians[0]:F2}", $"{medians[1]:F2}",
                $"{medians[1] / medians[0]:F2}", $"{times[1].Average() / times[0].Average():F2}",
                .. medians[2..].SelectMany(median => new[] { $"{median:F2}", $"{median / medians[0]:F2}" }),
            ]);
            allMatch &= off <= ShareAllowed;
        }

        if (ratios.Count == 0)
            throw new CannotMeasureException("Name a scene or a file.");
        Console.WriteLine($"\nGeometric mean against llvmpipe: {ratios.Select(row => row[0]).GeometricMean():F2}");
        if (earlier is not null)
            Console.WriteLine($"Against the earlier commit: {ratios.Select(row => row[1]).GeometricMean():F2}");
        return allMatch ? 0 : 1;
    }

    static Action<int> Frames(string scene, string? path, int threads)
    {
        var workload = Catalog.Build(scene, path);
        return frame => workload.Render(frame, threads);
    }

    /// <summary>Of the pixels that either has drawn, the share that differ visibly.</summary>
    static double Check(string name, Picture theirs, Picture ours, DirectoryInfo? folder)
    {
        if (folder is not null)
        {
            folder.Create();
            File.WriteAllBytes(Path.Combine(folder.FullName, $"{name}-llvmpipe.png"), theirs.Encode());
            File.WriteAllBytes(Path.Combine(folder.FullName, $"{name}-ours.png"), ours.Encode());
        }

        var background = Workload.Background.ToRgba();
        var drawn = Enumerable.Zip(theirs.Pixels.ToArray(), ours.Pixels.ToArray())
            .Where(pair => Differ(pair.First, background) || Differ(pair.Second, background)).ToList();
        return (double)drawn.Count(pair => Differ(pair.First, pair.Second)) / drawn.Count;
    }

    static bool Differ(Rgba a, Rgba b) =>
        Math.Max(Math.Abs(a.R - b.R), Math.Max(Math.Abs(a.G - b.G), Math.Abs(a.B - b.B))) > LevelsAllowed || a.A != b.A;
}

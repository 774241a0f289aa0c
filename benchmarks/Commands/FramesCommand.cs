using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>The same frames drawn by us and by Mesa llvmpipe.</summary>
static class FramesCommand
{
    const int LevelsAllowed = 8;
    const double ShareAllowed = 0.01;

    static readonly Option<DirectoryInfo> Pictures = new("--pictures") { Description = "Saves both pictures there" };

    public static Command Create()
    {
        var command = new Command("frames", "Frame times against Mesa llvmpipe")
        {
            Flags.Files, Catalog.Scenes, Flags.Threads, Flags.Seconds, Pictures,
        };
        command.SetAction(Run);
        return command;
    }

    static int Run(ParseResult given)
    {
        int threads = given.GetValue(Flags.Threads), status = 0;
        Console.WriteLine($"{Machine.Description}\n{Egl.Open(threads)}");
        Console.WriteLine($"{Workload.Viewport.Width} × {Workload.Viewport.Height}, {threads} threads each, medians");
        var table = new Table(
            "Scene", "Triangles", "Layers", "llvmpipe ms", "Ours ms", "Ratio", "Ratio's target",
            "By means", "Pixels off");
        foreach (var workload in Catalog.Chosen(given))
        {
            var peer = new GlScene(workload);
            double off = Check(workload.Name, peer.Render(0), workload.Render(0, threads), given.GetValue(Pictures));
            var times = Timing.Alternate(given.GetValue(Flags.Seconds), peer.Draw, i => workload.Render(i, threads));
            var (theirs, ours, matches) = (times[0].Median(), times[1].Median(), off <= ShareAllowed);
            table.Row(
                workload.Name, $"{workload.Scene.ModelTransform().TriangleCount():N0}", $"{peer.Layers():F2}",
                $"{theirs:F2}", $"{ours:F2}", $"{theirs / ours:F2}",
                matches ? Table.AtLeast(workload.Target, theirs / ours) : "MISMATCH",
                $"{times[0].Average() / times[1].Average():F2}", $"{100 * off:F3}%");
            status = matches ? status : 1;
        }

        return status;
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

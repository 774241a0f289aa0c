using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a model file to a PNG, as whole processes, against F3D.</summary>
static class FilesCommand
{
    static readonly Option<FileInfo> Native =
        new Option<FileInfo>("--native") { Description = "The native pure binary" }.AcceptExistingOnly();

    static readonly Option<FileInfo> Tool =
        new Option<FileInfo>("--tool") { Description = "The installed pure tool" }.AcceptExistingOnly();

    static readonly Option<int> Runs = Flags.Positive("--runs", "The timed runs of each program on each file", 7);

    public static Command Create()
    {
        var command = new Command("files", "File to PNG against F3D") { Flags.Files, Native, Tool, Runs, Flags.Shrink };
        command.SetAction(Run);
        return command;
    }

    static int Run(ParseResult given)
    {
        Option<FileInfo>[] builds = [.. new[] { Native, Tool }.Where(build => given.GetValue(build) is not null)];
        if (builds.Length == 0)
            throw new CannotMeasureException("Give --native, --tool or both: see benchmarks/README.md.");

        Console.WriteLine($"{Machine.Description}\n{Processes.Run("f3d", "--version").Split('\n')[0]}, medians");
        using var display = new VirtualDisplay();
        using var scratch = new ScratchFolder();
        string[] pictures = [.. builds.Select(build => scratch.PathOf($"{build.Name[2..]}.png"))];
        var table = new Table("File", "Program", "Seconds", "Peak MB", "F3D / it", "Speed's target", "Memory's target");
        foreach (var (model, target) in Models(given, scratch))
        {
            var costs = Race(given.GetValue(Runs),
            [
                ["f3d", "--dry-run", "--resolution=1024,1024", $"--output={scratch.PathOf("f3d.png")}", model],
                .. builds.Zip(pictures, (build, picture) =>
                    new[] { given.GetValue(build)!.FullName, "render", model, "-o", picture }),
            ]);
            Report(table, Path.GetFileName(model), target, costs[0], builds.Zip(costs[1..]));
            if (!File.ReadAllBytes(pictures[0]).SequenceEqual(File.ReadAllBytes(pictures[^1])))
                throw new CannotMeasureException($"The native binary and the tool draw {model} differently.");
        }

        return 0;
    }

    static void Report(
        Table table, string name, double? target, ProcessCost peer, IEnumerable<(Option<FileInfo>, ProcessCost)> ours)
    {
        table.Row(name, "f3d", $"{peer.Seconds:F3}", $"{peer.PeakMegabytes:F0}", "", "", "");
        foreach (var (build, cost) in ours)
        {
            double ratio = peer.Seconds / cost.Seconds;
            table.Row(
                name, build.Name[2..], $"{cost.Seconds:F3}", $"{cost.PeakMegabytes:F0}", $"{ratio:F2}",
                Table.AtLeast(build == Native ? target : 1, ratio),
                build == Native ? Table.AtMost(Math.Floor(peer.PeakMegabytes / 2), cost.PeakMegabytes) : "");
        }
    }

    /// <summary>
    /// The commands take turns. A first round, which fills the file and shader caches, does not count.
    /// </summary>
    static ProcessCost[] Race(int runs, string[][] commands)
    {
        var rounds =
            Enumerable.Range(0, runs + 1).Select(_ => Array.ConvertAll(commands, Processes.Measure)).ToList()[1..];
        return
        [
            .. commands.Select((_, i) => new ProcessCost(
                rounds.Select(round => round[i].Seconds).Median(),
                rounds.Select(round => round[i].PeakBytes).Median(),
                Output: "")),
        ];
    }

    static IEnumerable<(string Path, double? Target)> Models(ParseResult given, ScratchFolder scratch)
    {
        if (given.GetValue(Flags.Files) is [_, ..] files)
            return files.Select(file => (file.FullName, (double?)null));

        (string, double?) Generate(string name, int triangles, Action<Mesh, string> write, double target)
        {
            write(Blob.Of(triangles / given.GetValue(Flags.Shrink)), scratch.PathOf(name));
            return (scratch.PathOf(name), target);
        }

        return
        [
            Generate("70k.stl", 70_000, MeshFiles.WriteStl, target: 6),
            Generate("1100k.stl", 1_100_000, MeshFiles.WriteStl, target: 3),
            Generate("1100k.obj", 1_100_000, MeshFiles.WriteObj, target: 4),
        ];
    }
}

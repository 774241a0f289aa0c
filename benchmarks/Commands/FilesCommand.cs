using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a model file to a PNG, as whole processes, against F3D.</summary>
static class FilesCommand
{
    static readonly Option<FileInfo> Native =
        new Option<FileInfo>("--native") { Description = "The native pure binary" }.AcceptExistingOnly();

    static readonly Option<FileInfo> Tool =
        new Option<FileInfo>("--tool") { Description = "The installed pure tool" }.AcceptExistingOnly();

    public static Command Create()
    {
        var command = new Command("files", "File to PNG against F3D")
        {
            Flags.Files, Flags.Scan, Native, Tool, Flags.Size, Flags.Runs, Flags.Shrink,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        Option<FileInfo>[] builds = [.. new[] { Native, Tool }.Where(build => given.GetValue(build) is not null)];
        if (builds.Length == 0)
            throw new CannotMeasureException("Give --native, --tool or both: see benchmarks/README.md.");

        Console.WriteLine($"{Machine.Description}\n{Processes.Run("f3d", "--version").Split('\n')[0]}, medians");
        using var display = new VirtualDisplay();
        using var scratch = new ScratchFolder();
        string[] pictures = [.. builds.Select(build => scratch.PathOf($"{build.Name[2..]}.png"))];
        int size = given.GetValue(Flags.Size);
        var table = new Table("File", "Pixels", "Program", "Seconds", "Peak MB", "Times as fast", "Share of memory");
        foreach (string model in Models(given, scratch))
        {
            var costs = Processes.Race(given.GetValue(Flags.Runs),
            [
                ["f3d", "--dry-run", $"--resolution={size},{size}", $"--output={scratch.PathOf("f3d.png")}", model],
                .. builds.Zip(pictures, (build, picture) =>
                    new[] { given.GetValue(build)!.FullName, "render", model, "--size", $"{size}", "-o", picture }),
            ]);
            var peer = costs[0];
            foreach (var (program, cost) in builds.Select(build => build.Name[2..]).Prepend("f3d").Zip(costs))
            {
                table.Row(
                    Path.GetFileName(model), $"{size}", program, $"{cost.Seconds:F3}", $"{cost.PeakMegabytes:F0}",
                    $"{peer.Seconds / cost.Seconds:F2}", $"{cost.PeakBytes / peer.PeakBytes:F2}");
            }

            if (!File.ReadAllBytes(pictures[0]).SequenceEqual(File.ReadAllBytes(pictures[^1])))
                throw new CannotMeasureException($"The native binary and the tool draw {model} differently.");
        }
    }

    /// <summary>
    /// The scan in three files, and then the given ones. With neither, a generated shape is the scan.
    /// </summary>
    static string[] Models(ParseResult given, ScratchFolder scratch)
    {
        string[] files = Array.ConvertAll(given.GetValue(Flags.Files) ?? [], file => file.FullName);
        var scan = given.GetValue(Flags.Scan);
        if (scan is null && files.Length > 0)
            return files;

        string Write(string name, Mesh mesh, Action<Mesh, string> write)
        {
            write(mesh, scratch.PathOf(name));
            return scratch.PathOf(name);
        }

        var small = scan is null ? Blob.Of(70_000 / given.GetValue(Flags.Shrink)) : Catalog.LoadScan(scan.FullName);
        var large = small.Subdivided().Subdivided();
        return
        [
            Write("scan.stl", small, MeshFiles.WriteStl),
            Write("subdivided.stl", large, MeshFiles.WriteStl),
            Write("subdivided.obj", large, MeshFiles.WriteObj),
            .. files,
        ];
    }
}

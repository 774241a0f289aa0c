using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a file in the page cache to a <see cref="Model"/>.</summary>
static class ReadingCommand
{
    const int Triangles = 1_100_000;

    public static Command Create()
    {
        var command = new Command("reading", "How fast model files are read")
        {
            Flags.Files, Flags.Threads, Flags.Seconds, Flags.Shrink,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        var options = new LoadOptions { Execution = new() { Threads = given.GetValue(Flags.Threads) } };
        Console.WriteLine($"{Machine.Description}\n{options.Execution.Threads} threads, medians");
        using var scratch = new ScratchFolder();
        var table = new Table("File", "MB", "ms", "Processor ms", "Allocated MB", "MB/s");
        foreach (string path in Models(given, scratch))
        {
            long allocatedBefore = GC.GetTotalAllocatedBytes();
            var busyBefore = Environment.CpuUsage.TotalTime;
            var times = Timing.Repeat(given.GetValue(Flags.Seconds), _ => Load(path, options));
            long allocated = GC.GetTotalAllocatedBytes() - allocatedBefore;
            var busy = Environment.CpuUsage.TotalTime - busyBefore;
            double megabytes = new FileInfo(path).Length / 1e6, speed = megabytes / times.Median() * 1000;
            table.Row(
                Path.GetFileName(path), $"{megabytes:F1}", $"{times.Median():F1}",
                $"{busy.TotalMilliseconds / times.Count:F1}", $"{allocated / 1e6 / times.Count:F1}", $"{speed:F0}");
        }
    }

    static Model Load(string path, LoadOptions options) =>
        SceneFile.Load(path, options).IfFail(error => throw new CannotMeasureException(error.Message));

    static IEnumerable<string> Models(ParseResult given, ScratchFolder scratch)
    {
        if (given.GetValue(Flags.Files) is [_, ..] files)
            return files.Select(file => file.FullName);

        var mesh = Blob.Of(Triangles / given.GetValue(Flags.Shrink));
        string Generate(string name, Action<Mesh, string> write)
        {
            write(mesh, scratch.PathOf(name));
            return scratch.PathOf(name);
        }

        return
        [
            Generate("binary.stl", MeshFiles.WriteStl),
            Generate("plain.obj", MeshFiles.WriteObj),
            Generate("textured.obj", WriteTexturedObj),
            Generate("text.stl", WriteTextStl),
            Generate("binary.ply", InterchangeFiles.WritePly),
        ];
    }

    /// <summary>Texture coordinates go in an order of their own, so that each corner has to be looked up.</summary>
    static void WriteTexturedObj(Mesh mesh, string path) => File.WriteAllLines(path,
    [
        .. mesh.Positions.Select(p => $"v {p.X:F6} {p.Y:F6} {p.Z:F6}"),
        .. mesh.Positions.Reverse().Select(p => $"vt {p.X / 4 + 0.5:F6} {p.Y / 4 + 0.5:F6}"),
        .. mesh.Normals.Select(n => $"vn {n.X:F4} {n.Y:F4} {n.Z:F4}"),
        .. mesh.Triangles.Select(v => $" {v + 1}/{mesh.Positions.Length - v}/{v + 1}").Chunk(3)
            .Select(corners => "f" + string.Concat(corners)),
    ]);

    static void WriteTextStl(Mesh mesh, string path) => File.WriteAllLines(path, mesh.Triangles
        .Select(vertex => mesh.Positions[vertex]).Select(p => $"      vertex {p.X:e6} {p.Y:e6} {p.Z:e6}\n").Chunk(3)
        .Select(corners => $"  facet normal 0 0 0\n    outer loop\n{string.Concat(corners)}    endloop\n  endfacet")
        .Prepend("solid").Append("endsolid"));
}

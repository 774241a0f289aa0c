using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>One mesh read from FBX and COLLADA, each beside the plain format that it is held to.</summary>
static class InterchangeCommand
{
    const int Triangles = 1_000_000;

    public static Command Create()
    {
        var command = new Command("interchange", "How fast FBX and COLLADA are read, against PLY and OBJ")
        {
            Flags.Threads, Flags.Seconds, Flags.Shrink,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        var options = new LoadOptions { Execution = new() { Threads = given.GetValue(Flags.Threads) } };
        Console.WriteLine($"{Machine.Description}\n{options.Execution.Threads} threads, medians");
        using var scratch = new ScratchFolder();
        var mesh = Blob.Of(Triangles / given.GetValue(Flags.Shrink));
        var table = new Table("File", "MB", "ms", "Processor ms", "Times the plain file's");
        Model Load(string path) =>
            SceneFile.Load(path, options).IfFail(error => throw new CannotMeasureException(error.Message));
        double Measure(string name, Action<Mesh, string> write, double? plain = null)
        {
            string path = scratch.PathOf(name);
            write(mesh, path);
            var before = Environment.CpuUsage.TotalTime;
            var times = Timing.Repeat(given.GetValue(Flags.Seconds), _ => Load(path));
            double busy = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / times.Count;
            table.Row(
                name, $"{new FileInfo(path).Length / 1e6:F1}", $"{times.Median():F1}", $"{busy:F1}",
                $"{times.Median() / plain:F2}");
            return times.Median();
        }

        double ply = Measure("binary.ply", InterchangeFiles.WritePly);
        Measure("binary.fbx", (mesh, path) => InterchangeFiles.WriteFbx(mesh, path, deflates: false), ply);
        Measure("deflated.fbx", (mesh, path) => InterchangeFiles.WriteFbx(mesh, path, deflates: true), ply);
        double obj = Measure("plain.obj", MeshFiles.WriteObj);
        Measure("plain.dae", InterchangeFiles.WriteCollada, obj);
    }
}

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
        void Compare(params (string Name, Action<Mesh, string> Write)[] files)
        {
            foreach (var (name, write) in files)
                write(mesh, PathOf(name));
            var work = Array.ConvertAll(files, _ => new List<double>());
            var times = Timing.Alternate(
                given.GetValue(Flags.Seconds),
                [.. files.Zip(work, (file, costs) => Timing.WithProcessorTime(_ => Load(PathOf(file.Name)), costs))]);
            foreach (var (i, (name, _)) in files.Index())
            {
                table.Row(
                    name, $"{new FileInfo(PathOf(name)).Length / 1e6:F1}", $"{times[i].Median():F1}",
                    $"{work[i].Median():F1}", $"{times[i].Median() / times[0].Median():F2}");
            }
        }

        string PathOf(string name) => scratch.PathOf(name);
        Compare(
            ("binary.ply", InterchangeFiles.WritePly),
            ("binary.fbx", (mesh, path) => InterchangeFiles.WriteFbx(mesh, path, deflates: false)),
            ("deflated.fbx", (mesh, path) => InterchangeFiles.WriteFbx(mesh, path, deflates: true)));
        Compare(("plain.obj", MeshFiles.WriteObj), ("plain.dae", InterchangeFiles.WriteCollada));
    }
}

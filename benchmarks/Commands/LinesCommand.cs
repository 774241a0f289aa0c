using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a scene to a drawing with its hidden lines, and how that time grows with the triangles.</summary>
static class LinesCommand
{
    const int Triangles = 70_000, Growth = 10;

    static readonly DrawingSettings Settings = new() { Hidden = HiddenLineStyle.Dashed };

    public static Command Create()
    {
        var command = new Command("lines", "Hidden-line drawings") { Flags.Files, Flags.Threads, Flags.Seconds };
        command.SetAction(Run);
        return command;
    }

    static int Run(ParseResult given)
    {
        var execution = new Execution { Threads = given.GetValue(Flags.Threads) };
        (string Name, Scene Scene)[] models =
        [
            ("70k", new(new Node(Blob.Of(Triangles)))),
            ("700k", new(new Node(Blob.Of(Triangles * Growth)))),
            .. (given.GetValue(Flags.Files) ?? []).Select(file => (file.Name, Catalog.Load(file.FullName))),
        ];
        var drawings = new Drawing[models.Length];
        Action<int> Draw(int model) => _ => drawings[model] = models[model].Scene.Draw(Settings, execution);

        Console.WriteLine($"{Machine.Description}\n{execution.Threads} threads, medians");
        var times =
            Timing.Alternate(given.GetValue(Flags.Seconds), [.. Enumerable.Range(0, models.Length).Select(Draw)]);
        var table = new Table("Scene", "Triangles", "Strokes", "ms", "Over 70k");
        foreach (var (index, (name, scene)) in models.Index())
        {
            long triangles = scene.ModelTransform().TriangleCount();
            double time = times[index].Median();
            double ratio = time / times[0].Median();
            table.Row(
                name, $"{triangles}", $"{drawings[index].Visible.Length + drawings[index].Hidden.Length}",
                $"{time:F0}", $"{ratio:F1}");
        }

        return 0;
    }
}

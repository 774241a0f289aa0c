using System.CommandLine;
using System.Text.Json.Nodes;

namespace Pure.Benchmarks;

/// <summary>
/// What the runtime's default garbage collector costs, against the settings of Collector.props. A process cannot
/// change its collector, so each trial is a process of its own. Times are means, which count the collections.
/// </summary>
static class CollectorCommand
{
    const int Rounds = 3;

    static readonly string Benchmarks = typeof(CollectorCommand).Assembly.Location;
    static readonly Option<bool> Trial = new("--trial") { Hidden = true };

    public static Command Create()
    {
        var command = new Command("collector", "Frames under the default garbage collector and the tuned one")
        {
            Flags.Files, Flags.Scan, Catalog.Scenes, Flags.Threads, Flags.Seconds, Trial,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        if (given.GetValue(Trial))
            TimeHere(given);
        else
            Compare(given);
    }

    static void Compare(ParseResult given)
    {
        Console.WriteLine($"{Machine.Description}\n{given.GetValue(Flags.Threads)} threads, means");
        using var scratch = new ScratchFolder();
        string tuned = Path.ChangeExtension(Benchmarks, "runtimeconfig.json");
        string plain = scratch.PathOf("default.runtimeconfig.json");
        File.WriteAllText(plain, WithoutCollectorSettings(File.ReadAllText(tuned)));

        var scenes =
            from round in Enumerable.Range(0, Rounds)
            from settings in new[] { tuned, plain }
            from line in Processes.Run(
            [
                "dotnet", "exec", "--runtimeconfig", settings, Benchmarks,
                .. given.Tokens.Select(token => token.Value), Trial.Name,
            ]).Split('\n')
            let cells = line.Split('\t')
            group (Settings: settings, Cells: cells) by cells[0];
        var table = new Table("Scene", "Tuned ms", "Default ms", "Over tuned", "ShadeInto ms", "Over tuned");
        foreach (var trials in scenes)
        {
            double Time(string settings, int cell) => trials.Where(trial => trial.Settings == settings)
                .Select(trial => double.Parse(trial.Cells[cell], provider: null)).Median();
            double best = Time(tuned, 1), render = Time(plain, 1), shadeInto = Time(plain, 2);
            table.Row(
                trials.Key, $"{best:F2}", $"{render:F2}", $"{render / best:F2}", $"{shadeInto:F2}",
                $"{shadeInto / best:F2}");
        }
    }

    static string WithoutCollectorSettings(string runtimeConfig)
    {
        var root = JsonNode.Parse(runtimeConfig)!;
        var properties = root["runtimeOptions"]!["configProperties"]!.AsObject();
        foreach (var (name, _) in properties.ToList())
        {
            if (name.StartsWith("System.GC.", StringComparison.Ordinal))
                properties.Remove(name);
        }

        return root.ToJsonString();
    }

    /// <summary>
    /// Prints a line for each scene: its name, the time to a new picture, and the time into a buffer.
    /// </summary>
    static void TimeHere(ParseResult given)
    {
        var execution = new Execution { Threads = given.GetValue(Flags.Threads) };
        double seconds = given.GetValue(Flags.Seconds) / Rounds;
        var pixels = new Rgba[Workload.Viewport.Width * Workload.Viewport.Height];
        double Mean(Action<int> draw)
        {
            Timing.Repeat(seconds, draw);
            return Timing.Repeat(seconds, draw).Average();
        }

        foreach (var workload in Catalog.Chosen(given))
        {
            void ShadeInto(int frame)
            {
                var settings = workload.SettingsAt(frame);
                workload.Scene.Resolve(settings, execution).ShadeInto(pixels, settings.Look, execution);
            }

            double render = Mean(frame => workload.Render(frame, execution.Threads));
            Console.WriteLine($"{workload.Name}\t{render}\t{Mean(ShadeInto)}");
        }
    }
}

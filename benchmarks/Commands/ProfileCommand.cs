using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>Our frames alone, for as long as a profiler needs.</summary>
static class ProfileCommand
{
    public static Command Create()
    {
        var command = new Command("profile", "Our frames alone, with their processor time and allocation")
        {
            Flags.Files, Flags.Scan, Catalog.Scenes, Flags.Threads, Flags.Seconds,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        int threads = given.GetValue(Flags.Threads);
        double seconds = given.GetValue(Flags.Seconds);
        Console.WriteLine($"{Machine.Description}\n{threads} threads, process {Environment.ProcessId}");
        var table =
            new Table("Scene", "First ms", "Frames", "Median ms", "Least ms", "CPU ms", "GC pause ms", "New MB");
        foreach (var workload in Catalog.Chosen(given))
        {
            void Draw(int frame) => workload.Render(frame, threads);
            double first = Timing.Once(() => Draw(0));
            Timing.Repeat(Math.Min(seconds / 2, 1), Draw);

            double[] before = Counters();
            var times = Timing.Repeat(seconds, Draw);
            table.Row(
            [
                workload.Name, $"{first:F1}", $"{times.Count}", $"{times.Median():F2}", $"{times.Min():F2}",
                .. Counters().Zip(before, (now, then) => $"{(now - then) / times.Count:F2}"),
            ]);
        }
    }

    static double[] Counters() =>
    [
        Environment.CpuUsage.TotalTime.TotalMilliseconds,
        GC.GetTotalPauseDuration().TotalMilliseconds,
        GC.GetTotalAllocatedBytes() / 1e6,
    ];
}

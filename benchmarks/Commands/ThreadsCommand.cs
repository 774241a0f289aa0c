using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>How our frames speed up with more threads.</summary>
static class ThreadsCommand
{
    const double TargetForTwo = 1.7;

    public static Command Create()
    {
        var command = new Command("threads", "Our frames on 1, 2, 4 and more threads")
        {
            Flags.Files, Catalog.Scenes, Flags.Threads, Flags.Seconds,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        int most = Math.Max(2, given.GetValue(Flags.Threads));
        int[] counts = [.. Enumerable.Range(0, 31).Select(power => 1 << power).TakeWhile(count => count < most), most];
        Console.WriteLine(Machine.Description);
        var table =
            new Table("Scene", "Threads", "On one, ms", "Median ms", "Speed-up", "Speed-up's target", "Serial share");
        foreach (var workload in Catalog.Chosen(given))
        {
            Action<int> On(int threads) => frame => workload.Render(frame, threads);
            double[] times =
                [.. Timing.Alternate(given.GetValue(Flags.Seconds), [.. counts.Select(On)]).Select(Timing.Median)];
            foreach (var (threads, time) in counts.Zip(times).Skip(1))
            {
                // Amdahl's law, solved for the share of the work that is not spread.
                double gain = times[0] / time, serial = (threads / gain - 1) / (threads - 1);
                table.Row(
                    workload.Name, $"{threads}", $"{times[0]:F2}", $"{time:F2}", $"{gain:F2}",
                    Table.AtLeast(threads == 2 ? TargetForTwo : null, gain), $"{100 * serial:F1}%");
            }
        }
    }
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>How our frames speed up with more threads.</summary>
static class ThreadsCommand
{
    public static Command Create()
    {
        var command = new Command("threads", "Our frames on 1, 2, 4 and more threads")
        {
            Flags.Files, Flags.Scan, Catalog.Scenes, Flags.Threads, Flags.Seconds,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        int most = Math.Max(2, given.GetValue(Flags.Threads));
        int[] counts = [.. Enumerable.Range(0, 31).Select(power => 1 << power).TakeWhile(count => count < most), most];
        Console.WriteLine(Machine.Description);
        var table = new Table("Scene", "Threads", "On one, ms", "Median ms", "Speed-up", "Apart");
        foreach (var workload in Catalog.Chosen(given))
        {
            Action<int> Together(int threads) => frame => workload.Render(frame, threads);
            Action<int> Apart(int threads) => frame => Parallel.For(0, threads, _ => workload.Render(frame, 1));
            Action<int>[] ways = [.. counts.Select(Together), .. counts[1..].Select(Apart)];
            double[] times = [.. Timing.Alternate(given.GetValue(Flags.Seconds), ways).Select(Timing.Median)];
            foreach (var (threads, together, apart) in counts[1..].Zip(times[1..], times[counts.Length..]))
            {
                double gain = times[0] / together;
                table.Row(
                    workload.Name, $"{threads}", $"{times[0]:F2}", $"{together:F2}", $"{gain:F2}",
                    $"{threads * times[0] / apart:F2}");
            }
        }
    }
}

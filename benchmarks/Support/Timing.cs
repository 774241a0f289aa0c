using System.Diagnostics;

namespace Pure.Benchmarks;

/// <summary>Times work that is given the number of its repetition. Results are in milliseconds.</summary>
static class Timing
{
    const int Rounds = 10;

    /// <summary>
    /// Warms the contenders up and then lets them take turns, so that a change in the machine's load meets them all.
    /// A turn is several repetitions, so that none is timed only on caches that another has just filled.
    /// </summary>
    public static List<double>[] Alternate(double secondsEach, params Action<int>[] contenders)
    {
        foreach (var work in contenders)
            Repeat(secondsEach / 2, work);

        var times = contenders.Select(_ => new List<double>()).ToArray();
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var (work, taken) in contenders.Zip(times))
                taken.AddRange(Repeat(secondsEach / Rounds, work));
        }

        return times;
    }

    /// <summary>Repeats the work for a time, and at least three times.</summary>
    public static List<double> Repeat(double seconds, Action<int> work)
    {
        List<double> times = [];
        var clock = Stopwatch.StartNew();
        while (times.Count < 3 || clock.Elapsed.TotalSeconds < seconds)
            times.Add(Once(() => work(times.Count)));
        return times;
    }

    /// <summary>The same work, which now also notes what each repetition costs all threads together.</summary>
    public static Action<int> WithProcessorTime(Action<int> work, List<double> costs) => repetition =>
    {
        var before = Environment.CpuUsage.TotalTime;
        work(repetition);
        costs.Add((Environment.CpuUsage.TotalTime - before).TotalMilliseconds);
    };

    public static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    public static double GeometricMean(this IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    public static double Median(this IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}

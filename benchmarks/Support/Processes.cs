using System.ComponentModel;
using System.Diagnostics;

namespace Pure.Benchmarks;

/// <summary>What a whole process took, and what it printed.</summary>
sealed record ProcessCost(double Seconds, double PeakBytes, string Output)
{
    public double PeakMegabytes => PeakBytes / 1e6;
}

/// <summary>Runs other programs.</summary>
static class Processes
{
    /// <summary>
    /// Runs a command to its end. GNU time reads the peak, which for a direct child would include ours.
    /// </summary>
    public static ProcessCost Measure(params string[] command)
    {
        using var scratch = new ScratchFolder();
        string report = scratch.PathOf("peak"), output = "";
        double milliseconds = Timing.Once(() => output = Run(["time", "-f", "%M", "-o", report, .. command]));
        return new(milliseconds / 1000, 1024 * double.Parse(File.ReadAllText(report), provider: null), output);
    }

    /// <summary>
    /// The commands take turns, and each gets its median cost. A first round, which fills the caches, does not count.
    /// </summary>
    public static ProcessCost[] Race(int runs, params string[][] commands)
    {
        var rounds = Enumerable.Range(0, runs + 1).Select(_ => Array.ConvertAll(commands, Measure)).ToList()[1..];
        return
        [
            .. commands.Select((_, i) => new ProcessCost(
                rounds.Select(round => round[i].Seconds).Median(),
                rounds.Select(round => round[i].PeakBytes).Median(),
                rounds[^1][i].Output)),
        ];
    }

    /// <summary>Runs a command to its end and returns its standard output.</summary>
    public static string Run(params string[] command)
    {
        using var process = Start(command);
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Trim() : throw new CannotMeasureException(
            $"{string.Join(' ', command)} ended with status {process.ExitCode}: {errors.Result.Split('\n')[0]}");
    }

    public static Process Start(params string[] command)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception)
        {
            throw new CannotMeasureException(
                $"Cannot start {command[0]}. On Debian: apt-get install {command[0].ToLowerInvariant()}");
        }
    }
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>What compression adds to the time from a file to a PNG, as whole processes.</summary>
static class CompressedCommand
{
    const int Runs = 7;

    static readonly Option<FileInfo> Native =
        new Option<FileInfo>("--native") { Description = "The native pure binary", Required = true }
            .AcceptExistingOnly();

    public static Command Create()
    {
        var command = new Command("compressed", "File to PNG: a model, followed by its compressed copies")
        {
            Flags.Files, Native,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        if (given.GetValue(Flags.Files) is not [_, _, ..] files)
            throw new CannotMeasureException("Give a model, and then at least one compressed copy of it.");
        Console.WriteLine($"{Machine.Description}\nmedians of {Runs} runs");
        using var scratch = new ScratchFolder();
        string pure = given.GetRequiredValue(Native).FullName;
        double Seconds(FileInfo file) =>
            Processes.Measure([pure, "render", file.FullName, "-o", scratch.PathOf("a.png")]).Seconds;

        // The files take turns. A first round, which fills the file cache, does not count.
        var rounds = Enumerable.Range(0, Runs + 1).Select(_ => Array.ConvertAll(files, Seconds)).ToList()[1..];
        double[] medians = [.. files.Select((_, i) => rounds.Select(round => round[i]).Median())];
        var table = new Table("File", "KB", "Seconds", "It / original");
        foreach (var (file, seconds) in files.Zip(medians))
            table.Row(file.Name, $"{file.Length / 1e3:F0}", $"{seconds:F3}", $"{seconds / medians[0]:F2}");
    }
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>What compression adds to the time from a file to a PNG, as whole processes.</summary>
static class CompressedCommand
{
    static readonly Option<FileInfo> Native =
        new Option<FileInfo>("--native") { Description = "The native pure binary", Required = true }
            .AcceptExistingOnly();

    public static Command Create()
    {
        var command = new Command("compressed", "File to PNG: a model, followed by its compressed copies")
        {
            Flags.Files, Native, Flags.Runs,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        if (given.GetValue(Flags.Files) is not [_, _, ..] files)
            throw new CannotMeasureException("Give a model, and then at least one compressed copy of it.");
        Console.WriteLine($"{Machine.Description}\nmedians");
        using var scratch = new ScratchFolder();
        string pure = given.GetRequiredValue(Native).FullName;
        string[] Render(FileInfo file) => [pure, "render", file.FullName, "-o", scratch.PathOf("a.png")];
        var costs = Processes.Race(given.GetValue(Flags.Runs), Array.ConvertAll(files, Render));
        var table = new Table("File", "KB", "Seconds", "It / original");
        foreach (var (file, (seconds, _, _)) in files.Zip(costs))
            table.Row(file.Name, $"{file.Length / 1e3:F0}", $"{seconds:F3}", $"{seconds / costs[0].Seconds:F2}");
    }
}

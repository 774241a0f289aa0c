using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a folder of models to a folder of PNGs, in one process.</summary>
static class BatchCommand
{
    static readonly Argument<DirectoryInfo> Folder =
        new Argument<DirectoryInfo>("folder") { Description = "A folder of models" }.AcceptExistingOnly();

    static readonly Option<FileInfo> Native =
        new Option<FileInfo>("--native") { Description = "The native pure binary", Required = true }
            .AcceptExistingOnly();

    public static Command Create()
    {
        var command = new Command("batch", "A folder of models to PNGs: time and peak memory")
        {
            Folder, Native, Flags.Size, Flags.Runs,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        Console.WriteLine($"{Machine.Description}\nall threads, medians");
        using var scratch = new ScratchFolder();
        var folder = given.GetRequiredValue(Folder);
        string pure = given.GetRequiredValue(Native).FullName, output = scratch.PathOf("pictures/");
        string size = $"{given.GetValue(Flags.Size)}";
        string[] command = [pure, "render", folder.FullName, "--size", size, "-o", output];
        var cost = Processes.Race(given.GetValue(Flags.Runs), command)[0];
        int models = Directory.GetFiles(output, "*.png", SearchOption.AllDirectories).Length;
        new Table("Folder", "Pixels", "Models", "Seconds", "ms a model", "Peak MB").Row(
            folder.Name, size, $"{models}", $"{cost.Seconds:F2}", $"{1000 * cost.Seconds / models:F0}",
            $"{cost.PeakMegabytes:F0}");
    }
}

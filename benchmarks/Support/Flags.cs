using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>The options that several benchmarks share.</summary>
static class Flags
{
    public static Argument<FileInfo[]> Files { get; } =
        new Argument<FileInfo[]>("files") { Description = "Model files to measure" }.AcceptExistingOnly();

    public static Option<FileInfo> Scan { get; } =
        new Option<FileInfo>("--scan") { Description = "A scanned mesh, to measure as it is and made larger" }
            .AcceptExistingOnly();

    public static Option<int> Size { get; } = Positive("--size", "The side of the picture, in pixels", 1024);

    public static Option<int> Runs { get; } = Positive("--runs", "The timed runs of each process", 7);

    public static Option<int> Threads { get; } =
        Positive("--threads", "The number of threads", Environment.ProcessorCount);

    public static Option<double> Seconds { get; } = Positive("--seconds", "How long each contender is timed", 2.0);

    public static Option<string> Against { get; } =
        new("--against") { Description = "An earlier commit, or a folder with its build, to measure side by side" };

    public static Option<int> Shrink { get; } =
        Positive("--shrink", "Divides the generated sizes, for a quick check", 1);

    public static Option<T> Positive<T>(string name, string description, T usual)
    {
        var option = new Option<T>(name) { Description = description, DefaultValueFactory = _ => usual };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && double.TryParse(token.Value, out double value) && !(value > 0))
                result.AddError($"{name} must be positive.");
        });
        return option;
    }
}

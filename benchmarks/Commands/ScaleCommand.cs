using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>
/// Very large inputs and outputs. Each trial runs in a process of its own, so that its peak memory is its own.
/// </summary>
static class ScaleCommand
{
    static readonly string[] AllParts =
        ["triangles", "instances", "square", "renders", .. ScaleGrowth.Names];

    static readonly Argument<string[]> Parts =
        new Argument<string[]>("parts") { Description = "Only these parts" }.AcceptOnlyFromAmong(AllParts);

    public static Command Create()
    {
        var command = new Command("scale", "Ten million triangles, a million instances, a huge picture, a long life")
        {
            Parts, Flags.Shrink, ScaleTrials.Create(),
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        Console.WriteLine(Machine.Description);
        int shrink = given.GetValue(Flags.Shrink);
        var table = new Table("Trial", "Seconds", "Peak MB", "Finding");
        foreach (string part in given.GetValue(Parts) is [_, ..] parts ? parts : AllParts)
        {
            if (part == "triangles")
            {
                Triangles(table, shrink);
                continue;
            }

            if (ScaleGrowth.Names.Contains(part))
            {
                Growth(table, part, shrink);
                continue;
            }

            var cost = Trial(part, $"{shrink}");
            table.Row(part, $"{cost.Seconds:F2}", $"{cost.PeakMegabytes:F0}", cost.Output);
        }
    }

    static void Triangles(Table table, int shrink)
    {
        using var scratch = new ScratchFolder();
        double? earlier = null;
        foreach (int wanted in new[] { 1_000_000, 10_000_000 })
        {
            var mesh = Blob.Of(wanted / shrink);
            var path = scratch.PathOf("model.stl");
            MeshFiles.WriteStl(mesh, path);
            var cost = Enumerable.Range(0, 3).Select(_ => Trial("file", path)).OrderBy(run => run.Seconds).ElementAt(1);
            double bytes = cost.PeakBytes / mesh.TriangleCount;
            table.Row(
                $"{mesh.TriangleCount:N0} triangles", $"{cost.Seconds:F2}", $"{cost.PeakMegabytes:F0}",
                $"{bytes:F0} bytes a triangle{TimesAsLong(cost, earlier)}");
            earlier = cost.Seconds;
        }
    }

    static void Growth(Table table, string part, int shrink)
    {
        double? earlier = null;
        foreach (int size in ScaleGrowth.SizesOf(part).Select(size => Math.Max(10, size / shrink)))
        {
            var cost = Trial(part, $"{size}");
            table.Row(part, $"{cost.Seconds:F2}", $"{cost.PeakMegabytes:F0}", cost.Output + TimesAsLong(cost, earlier));
            earlier = cost.Seconds;
        }
    }

    static string TimesAsLong(ProcessCost cost, double? earlierSeconds) =>
        earlierSeconds is null ? "" : $"; {cost.Seconds / earlierSeconds:F1} times as long";

    /// <summary>The seconds are those that the trial itself reports, which leave out the runtime's start.</summary>
    static ProcessCost Trial(string name, string argument)
    {
        var cost =
            Processes.Measure("dotnet", typeof(ScaleCommand).Assembly.Location, "scale", "trial", name, argument);
        string[] report = cost.Output.Split(' ', 2);
        return cost with { Seconds = double.Parse(report[0], provider: null), Output = report[1] };
    }
}

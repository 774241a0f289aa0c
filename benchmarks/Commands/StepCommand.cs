using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>From a STEP file to triangles, beside Open CASCADE. Neither side's start-up is timed.</summary>
static class StepCommand
{
    /// <summary>Our default tolerance, as a share of each solid's diagonal.</summary>
    const double Share = 5e-4;

    /// <summary>At this angle Open CASCADE cuts a circle into 32 chords, as we do.</summary>
    const double Degrees = 22.5;

    static readonly Option<bool> Growth =
        new("--growth") { Description = "Time assemblies of more and more copies of the first file instead" };

    public static Command Create()
    {
        var command = new Command("step", "How fast STEP files are read and meshed, beside Open CASCADE")
        {
            Flags.Files, Flags.Threads, Flags.Seconds, Flags.Shrink, Growth,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        string[] paths = given.GetValue(Flags.Files) is [_, ..] files
            ? Array.ConvertAll(files, file => file.FullName)
            : throw new CannotMeasureException("Name some STEP files, such as examples/bracket.step.");
        var options = new LoadOptions { Execution = new() { Threads = given.GetValue(Flags.Threads) } };
        double seconds = given.GetValue(Flags.Seconds);
        Console.WriteLine($"{Machine.Description}\n{options.Execution.Threads} threads, medians");

        // The just-in-time compiler is part of our start-up.
        Timing.Repeat(2 * seconds, repetition => Load(paths[repetition % paths.Length], options));
        if (given.GetValue(Growth))
            Grow(paths[0], 100.0 / given.GetValue(Flags.Shrink), options, seconds);
        else
            Compare(paths, options, seconds);
    }

    static void Compare(string[] paths, LoadOptions options, double seconds)
    {
        var table = new Table("File", "Triangles", "ms", "Their triangles", "Their ms", "Times as fast");
        List<double> ratios = [];
        foreach (string path in paths)
        {
            double ours = Timing.Repeat(seconds, _ => Load(path, options)).Median();
            var world = Load(path, options).Scene.ModelTransform();
            string[] row = [Path.GetFileName(path), $"{world.TriangleCount()}", $"{ours:F1}"];
            double tolerance = Share * world.Bounds().Size.Length;
            if (OpenCascade(path, tolerance, options.Execution.Threads > 1, seconds) is var (theirs, triangles))
            {
                ratios.Add(theirs / ours);
                table.Row([.. row, triangles, $"{theirs:F1}", $"{ratios[^1]:F1}"]);
            }
            else
            {
                table.Row([.. row, "none", "", ""]);
            }
        }

        if (ratios.Count == 0)
            throw new CannotMeasureException("Open CASCADE meshed nothing. On Debian it needs libocct-draw-dev too.");
        Console.WriteLine($"\n{ratios.Median():F1} times as fast in the median, and {ratios.Min():F1} at least");
    }

    static void Grow(string path, double mostMegabytes, LoadOptions options, double seconds)
    {
        using var scratch = new ScratchFolder();
        string large = scratch.PathOf("copies.step");
        var table = new Table("Copies", "MB", "Faces", "ms", "µs a face");
        foreach (int divisor in new[] { 64, 16, 4, 1 })
        {
            int copies = (int)Math.Ceiling(mostMegabytes * 1e6 / divisor / new FileInfo(path).Length);
            StepCopies.Write(path, copies, large);
            double time = Timing.Repeat(seconds, _ => Load(large, options)).Median();
            int faces = Load(large, options).Scene.ModelTransform().Instances
                .Sum(instance => instance.Mesh.SolidFaces.Distinct().Count());
            table.Row(
                $"{copies}", $"{new FileInfo(large).Length / 1e6:F1}", $"{faces}", $"{time:F0}",
                $"{time * 1000 / faces:F0}");
        }
    }

    static Model Load(string path, LoadOptions options) =>
        SceneFile.Load(path, options).IfFail(error => throw new CannotMeasureException(error.Message));

    /// <summary>
    /// It reads no colours or names, and meshes all solids to the tolerance of the whole file, which is never finer
    /// than ours. Its first run is not counted. Version 7.6 reads no tessellated shapes, and so gives no time.
    /// </summary>
    static (double Time, string Triangles)? OpenCascade(string path, double tolerance, bool inParallel, double seconds)
    {
        using var scratch = new ScratchFolder();
        File.Copy(path, scratch.PathOf("part.step"));
        File.WriteAllText(scratch.PathOf("time.tcl"), FormattableString.Invariant($$"""
            pload MODELING XSDRAW
            set end [expr {[clock milliseconds] + {{seconds * 1000}}}]
            for {set run 0} {$run < 4 || [clock milliseconds] < $end} {incr run} {
                set start [clock microseconds]
                testreadstep {{{scratch.PathOf("part.step")}}} shape
                incmesh shape {{tolerance}} -a {{Degrees}} {{(inParallel ? "-parallel" : "")}}
                set time [expr {([clock microseconds] - $start) / 1000.0}]
                regexp {(\d+) triangles} [trinfo shape] -> triangles
                puts "timed $time $triangles"
                unset shape
            }
            """));
        string[][] runs =
        [
            .. from line in Processes.Run("occt-draw", "-b", "-f", scratch.PathOf("time.tcl")).Split('\n')
               where line.StartsWith("timed ", StringComparison.Ordinal)
               select line.Trim().Split(' '),
        ];
        return runs.Length > 1
            ? (runs[1..].Select(run => double.Parse(run[1], provider: null)).Median(), runs[0][2])
            : null;
    }
}

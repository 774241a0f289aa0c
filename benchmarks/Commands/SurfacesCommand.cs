using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>What each hidden-surface algorithm costs at the three sizes that courses compare.</summary>
static class SurfacesCommand
{
    static readonly int[] Sizes = [100, 2_500, 60_000];

    static readonly RenderSettings Settings = new() { Viewport = new(500, 500), Sampling = Sampling.Center };

    static readonly Option<FileInfo> Chart = new("--chart") { Description = "Also draws the results in this SVG file" };

    public static Command Create()
    {
        var command = new Command("surfaces", "The hidden-surface algorithms on one thread") { Flags.Seconds, Chart };
        command.SetAction(Run);
        return command;
    }

    static int Run(ParseResult given)
    {
        string conditions = $"{Settings.Viewport.Width} × {Settings.Viewport.Height} pixels, one thread, median ms";
        Console.WriteLine($"{Machine.Description}\n{conditions}");
        var worlds = Array.ConvertAll(Sizes, size => new Scene(new Node(Torus(size))).ModelTransform());
        string[] sizes = [.. worlds.Select(world => $"{world.TriangleCount():N0} triangles")];
        var (table, rows) = (new Table(["Algorithm", .. sizes]), new List<(string, double[])>());
        foreach (var (name, prepare) in Contenders())
        {
            double[] times = [.. worlds.Select(world => Time(world, prepare(world), given.GetValue(Flags.Seconds)))];
            table.Row([name, .. times.Select(time => $"{time:F1}")]);
            rows.Add((name, times));
        }

        if (given.GetValue(Chart) is { } file)
            File.WriteAllText(file.FullName, BarChart.Svg([conditions, Machine.Description], sizes, rows));
        return 0;
    }

    /// <summary>Each gets to see the world before it is timed, which only the tree that is kept makes use of.</summary>
    static IEnumerable<(string Name, Func<WorldScene, Func<Coverage, Execution, Visibility>> Prepare)> Contenders()
    {
        static Func<WorldScene, Func<Coverage, Execution, Visibility>> By(HiddenSurfaceAlgorithm algorithm) =>
            _ => (coverage, execution) => coverage.DepthResolve(algorithm, execution);
        static Func<Coverage, Execution, Visibility> Walking(BspTree tree) =>
            (coverage, execution) => coverage.DepthResolve(tree, execution);

        yield return ("Z-buffer", By(HiddenSurfaceAlgorithm.ZBuffer));
        yield return ("Scan-line", By(HiddenSurfaceAlgorithm.ScanLine));
        yield return ("Watkins", By(HiddenSurfaceAlgorithm.Watkins));
        yield return ("Warnock", By(HiddenSurfaceAlgorithm.Warnock));
        yield return ("Painter", By(HiddenSurfaceAlgorithm.Painter));
        yield return ("BSP, built anew", By(HiddenSurfaceAlgorithm.Bsp));
        yield return ("BSP, kept", world => Walking(new(world)));
        yield return ("Ray casting", By(HiddenSurfaceAlgorithm.RayCast));
    }

    /// <summary>From the projected scene to the triangle that shows at each pixel.</summary>
    static double Time(WorldScene world, Func<Coverage, Execution, Visibility> resolve, double seconds)
    {
        var (screen, execution) = (world.Resolve(Settings).Coverage.Screen, new Execution { Threads = 1 });
        void Find(int _) => resolve(screen.Rasterize(Settings.Sampling, execution), execution).Surfaces(execution);
        Timing.Repeat(seconds / 2, Find);
        return Timing.Repeat(seconds, Find).Median();
    }

    /// <summary>A ring that hides part of itself, with exactly so many triangles.</summary>
    static Mesh Torus(int triangles)
    {
        int around = Enumerable.Range(1, (int)Math.Sqrt(triangles / 4)).Last(n => triangles % (2 * n) == 0);
        int along = triangles / 2 / around;
        Point3 At(int i, int j) => Transform.Rotate(Vec3.UnitZ, 360.0 * (j % around) / around)
            .Then(Transform.Translate(2.5, 0, 0))
            .Then(Transform.Rotate(Vec3.UnitY, 360.0 * (i % along) / along))
            .Apply(new Point3(1, 0, 0));
        return Mesh.FromPolygons(
            from i in Enumerable.Range(0, along)
            from j in Enumerable.Range(0, around)
            select (Point3[])[At(i, j), At(i + 1, j), At(i + 1, j + 1), At(i, j + 1)]);
    }
}

using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>
/// The work of <see cref="ScaleCommand"/>'s child processes. Each prints its seconds and what it found.
/// </summary>
static class ScaleTrials
{
    const int AtOnce = 4;

    public static Command Create()
    {
        Argument<string> name = new("name"), argument = new("argument");
        var command = new Command("trial") { name, argument };
        command.Hidden = true;
        command.SetAction(given => Run(given.GetRequiredValue(name), given.GetRequiredValue(argument)));
        return command;
    }

    static void Run(string name, string argument)
    {
        WarmUp();
        if (ScaleGrowth.Names.Contains(name))
            Timing.Repeat(1, _ => ScaleGrowth.Run(name, ScaleGrowth.SizesOf(name)[0] / 10));
        int Shrunk(int size) => Math.Max(1, size / int.Parse(argument, provider: null));
        string finding = "";
        double milliseconds = Timing.Once(() => finding = name switch
        {
            "instances" => Instances((int)Math.Sqrt(Shrunk(1_000_000))),
            "square" => Square(Shrunk(16_384)),
            "renders" => Renders(Shrunk(10_000)),
            _ when ScaleGrowth.Names.Contains(name) => ScaleGrowth.Run(name, int.Parse(argument, provider: null)),
            _ => Coverage(Catalog.Load(argument).Render(RenderSettings.Default)),
        });
        Console.WriteLine($"{milliseconds / 1000} {finding}");
    }

    /// <summary>
    /// Compiling would add the same time to a small trial and a large one, and so flatter their ratio.
    /// </summary>
    static void WarmUp()
    {
        using var scratch = new ScratchFolder();
        MeshFiles.WriteStl(Blob.Of(6_000), scratch.PathOf("small.stl"));
        Timing.Repeat(1, _ => Catalog.Load(scratch.PathOf("small.stl")).Render(Sized(256)));
    }

    static string Instances(int side) =>
        $"{side * side:N0} boxes, {Coverage(Catalog.Herd(new(Shapes.Box(2, 2, 2)), side).Render(Sized(1024)))}";

    static string Square(int side)
    {
        var scene = new Scene(new Node(Blob.Of(70_000)));
        var region = new PixelRect(side / 2, side / 2, side / 16 + 1, side / 2);
        var whole = scene.Render(Sized(side)).Crop(region);
        var part = scene.Render(new RenderSettings { Viewport = new(side, side) { Region = region } });
        return whole == part
            ? $"{side:N0} pixels a side; a strip drawn alone is the same, {Coverage(part)}"
            : throw new CannotMeasureException("A strip of the large picture differs from the same strip drawn alone.");
    }

    /// <summary>Every render has a mesh of its own, so that anything kept for each would pile up.</summary>
    static string Renders(int count)
    {
        var mesh = Blob.Of(6_000);
        Picture Draw(int view) => new Scene(new Node(new Mesh(mesh.Positions, mesh.Indices)))
            .Render(Sized(256) with { Viewpoint = new() { Orbit = new(45 * view, 20) } });
        Picture[] expected = [.. Enumerable.Range(0, 8).Select(Draw)];

        (double Live, double Resident) MegabytesAfter(int renders)
        {
            int wrong = ParallelEnumerable.Range(0, renders).WithDegreeOfParallelism(AtOnce)
                .Count(i => Draw(i % expected.Length) != expected[i % expected.Length]);
            double resident = Environment.WorkingSet / 1e6;
            return wrong == 0
                ? (GC.GetTotalMemory(forceFullCollection: true) / 1e6, resident)
                : throw new CannotMeasureException($"{wrong} of {renders} renders gave other pixels.");
        }

        const int Legs = 4;
        var after = Enumerable.Range(0, Legs).Select(_ => MegabytesAfter(count / Legs)).ToList();
        return $"{count / Legs * Legs:N0} renders, {AtOnce} at a time, same pixels; MB after each quarter: "
            + $"resident {string.Join(' ', after.Select(leg => $"{leg.Resident:F0}"))}, "
            + $"live {string.Join(' ', after.Select(leg => $"{leg.Live:F1}"))}";
    }

    static RenderSettings Sized(int side) => new() { Viewport = new(side, side) };

    static string Coverage(Picture picture) =>
        picture.Pixels.ToArray().Average(pixel => pixel.A / 2.55) is > 0 and var percent
            ? $"{percent:F0}% covered"
            : throw new CannotMeasureException("The picture is empty.");
}

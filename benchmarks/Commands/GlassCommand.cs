using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>What rays cost: one view with its glass made opaque, smooth and rough.</summary>
static class GlassCommand
{
    const double Rough = 0.3;

    public static Command Create()
    {
        var command = new Command("glass", "Frames with smooth and rough glass, against the same made opaque")
        {
            Flags.Files, Flags.Size, Flags.Threads, Flags.Seconds,
        };
        command.SetAction(Run);
        return command;
    }

    static void Run(ParseResult given)
    {
        var execution = new Execution { Threads = given.GetValue(Flags.Threads) };
        var viewport = new Viewport(given.GetValue(Flags.Size), given.GetValue(Flags.Size));
        Action<int> Frames(Scene scene) => _ => scene.Render(new() { Viewport = viewport }, execution);
        (string Name, Scene Scene)[] scenes = given.GetValue(Flags.Files) is [_, ..] files
            ? [.. files.Select(file => (file.Name, Catalog.Load(file.FullName)))]
            : [("balls", Balls())];

        Console.WriteLine($"{Machine.Description}\n{execution.Threads} threads, medians");
        var table = new Table("Scene", "Opaque ms", "Smooth ms", "Times as long", "Rough ms", "Times as long");
        foreach (var (name, scene) in scenes)
        {
            var times = Timing.Alternate(
                given.GetValue(Flags.Seconds),
                Frames(WithGlass(scene, glass => glass with { Transmission = null, Volume = null })),
                Frames(WithGlass(scene, glass => glass with { Finish = new Finish.MetallicRoughness(0, 0) })),
                Frames(WithGlass(scene, glass => glass with { Finish = new Finish.MetallicRoughness(0, Rough) })));
            double opaque = times[0].Median(), smooth = times[1].Median(), rough = times[2].Median();
            table.Row(
                name, $"{opaque:F1}", $"{smooth:F1}", $"{smooth / opaque:F1}", $"{rough:F1}", $"{rough / opaque:F1}");
        }
    }

    static Scene WithGlass(Scene scene, Func<Material, Material> change) => new(
        from instance in scene.ModelTransform().Instances
        let material = instance.Material.Transmission is null ? instance.Material : change(instance.Material)
        select new Node(instance.Mesh, material) { Transform = instance.Transform })
    { Up = scene.Up };

    /// <summary>Nine balls on a board. Five are of solid glass, and the four between them are opaque.</summary>
    static Scene Balls()
    {
        var ball = Shapes.Sphere(0.45, 48);
        var glass = new Material { Transmission = new(1), Volume = new(0.9) };
        var opaque = new Material { Color = Workload.Plastic.Color };
        return new(Enumerable.Range(0, 9)
            .Select(i => new Node(ball, i % 2 == 0 ? glass : opaque).Moved(i % 3 - 1, 0.45, i / 3 - 1))
            .Append(new Node(Shapes.Plane(3.2, 3.2), Material.Default)));
    }
}

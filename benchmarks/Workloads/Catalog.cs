using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>The scenes whose frames are timed.</summary>
static class Catalog
{
    static readonly (string Name, Func<string, Workload> Build)[] Generated =
    [
        ("fill", Fill),
        ("6k", name => Workload.Framed(name, new(Shape(6_000)), target: 2)),
        ("70k", name => Workload.Framed(name, new(Shape(70_000)), target: 6)),
        ("70k-4x", name => Workload.Framed(name, new(Shape(70_000)), target: 4) with { Samples = 4 }),
        ("1m", name => Workload.Framed(name, new(Shape(1_000_000)), target: 8)),
        ("64x70k", name => Workload.Framed(name, Herd(Shape(70_000), side: 8), target: 8, new Orbit(20, 35))),
        ("interior", name => new(name, Interior.Build(), Interior.Shot, Target: 1.5)),
    ];

    public static Option<string[]> Scenes { get; } =
        new Option<string[]>("--scene") { Description = "Only this generated scene; repeatable" }
            .AcceptOnlyFromAmong([.. Generated.Select(scene => scene.Name), "none"]);

    /// <summary>
    /// The generated scenes that were asked for, or all, and then the files. Each is built when its turn comes.
    /// </summary>
    public static IEnumerable<Workload> Chosen(ParseResult given)
    {
        string[] names = given.GetValue(Scenes) ?? [];
        return Generated.Where(scene => names.Length == 0 || names.Contains(scene.Name))
            .Select(scene => scene.Build(scene.Name))
            .Concat((given.GetValue(Flags.Files) ?? []).SelectMany(FromFile));
    }

    public static Scene Load(string path) =>
        SceneFile.Load(path).Match(model => model.Scene, error => throw new CannotMeasureException(error.Message));

    /// <summary>A square field of copies, each turned its own way.</summary>
    public static Scene Herd(Node one, int side) => new(
        from i in Enumerable.Range(0, side * side)
        select one.Transformed(Transform.Rotate(Vec3.UnitY, 47.0 * i)).Moved(i % side * 2.8, 0, i / side * 2.8));

    static Node Shape(int triangles) => new(Blob.Of(triangles), Workload.Plastic);

    static Workload Fill(string name) => new(
        name,
        new(new Node(Shapes.Plane(3.7, 2.1), Workload.Plastic).Transformed(Transform.Euler(90, 0, 0))),
        new(Camera.LookAt(new(0, 0, 1), default),
            Projection.Perspective(90, Workload.Viewport.Aspect) with { Near = 0.5, Far = 2 }),
        Target: 1.5);

    /// <summary>
    /// A file's shape alone, in the common material, with the target of the generated scene of its size.
    /// </summary>
    static IEnumerable<Workload> FromFile(FileInfo file)
    {
        var world = Load(file.FullName).ModelTransform();
        var scene = new Scene(
            from instance in world.Instances
            group instance by instance.Mesh into copies
            let mesh = copies.Key.WithSmoothNormals()
            from copy in copies
            select new Node(mesh, Workload.Plastic) { Transform = copy.Transform })
        { Up = world.Up };

        double? target = world.TriangleCount() switch { >= 900_000 => 8, >= 60_000 => 6, >= 5_000 => 2, _ => null };
        yield return Workload.Framed(file.Name, scene, target);
        if (target == 6)
            yield return Workload.Framed($"{file.Name} 4x", scene, target: 4) with { Samples = 4 };
    }
}

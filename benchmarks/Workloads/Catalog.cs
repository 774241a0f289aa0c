using System.CommandLine;

namespace Pure.Benchmarks;

/// <summary>The scenes whose frames are timed.</summary>
static class Catalog
{
    static readonly string[] Generated = ["fill", "6k", "70k", "70k-4x", "1m", "64x70k", "interior", "pbr"];
    static readonly string[] OfScan = ["file", "4x", "subdivided", "herd"];

    public static Option<string[]> Scenes { get; } =
        new Option<string[]>("--scene") { Description = "Only this generated scene; repeatable" }
            .AcceptOnlyFromAmong([.. Generated, "none"]);

    /// <summary>Each is built when its turn comes.</summary>
    public static IEnumerable<Workload> Chosen(ParseResult given) =>
        Recipes(given).Select(recipe => Build(recipe.Scene, recipe.Path));

    /// <summary>
    /// The generated scenes that were asked for, or all, then the files, and then the scenes of the scan. A recipe is
    /// plain text, so that an earlier commit can build the same scene.
    /// </summary>
    public static IEnumerable<(string Scene, string? Path)> Recipes(ParseResult given)
    {
        foreach (string scene in given.GetValue(Scenes) is [_, ..] scenes ? Generated.Intersect(scenes) : Generated)
            yield return (scene, null);
        foreach (var file in given.GetValue(Flags.Files) ?? [])
            yield return ("file", file.FullName);
        if (given.GetValue(Flags.Scan) is { } scan)
        {
            foreach (string scene in OfScan)
                yield return (scene, scan.FullName);
        }
    }

    public static Workload Build(string scene, string? path) => path is null ? Generate(scene) : FromFile(scene, path);

    public static Scene Load(string path) =>
        SceneFile.Load(path).Match(model => model.Scene, error => throw new CannotMeasureException(error.Message));

    public static Mesh LoadScan(string path) => Load(path).ModelTransform().Instances is [var only]
        ? only.Mesh
        : throw new CannotMeasureException($"A scan is one mesh, and {path} is not.");

    /// <summary>A square field of copies, each turned its own way.</summary>
    public static Scene Herd(Node one, int side) => new(
        from i in Enumerable.Range(0, side * side)
        select one.Transformed(Transform.Rotate(Vec3.UnitY, 47.0 * i)).Moved(i % side * 2.8, 0, i / side * 2.8));

    static Workload Generate(string name) => name switch
    {
        "fill" => Fill(name),
        "6k" => Workload.Framed(name, new(Shape(6_000))),
        "70k" => Workload.Framed(name, new(Shape(70_000))),
        "70k-4x" => Workload.Framed(name, new(Shape(70_000))) with { Samples = 4 },
        "1m" => Workload.Framed(name, new(Shape(1_000_000))),
        "64x70k" => Field(name, Shape(70_000)),
        "pbr" => Workload.Framed(name, StillLife.Build(), StillLife.View) with { Samples = 4, IsPbr = true },
        _ => new(name, Interior.Build(), Interior.Shot) { PeerAnisotropy = 2 },
    };

    static Workload FromFile(string scene, string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        return scene switch
        {
            "4x" => Workload.Framed($"{name} 4x", Bare(path)) with { Samples = 4 },
            "subdivided" => Workload.Framed($"{name} 16:1", new(Plain(LoadScan(path).Subdivided().Subdivided()))),
            "herd" => Field($"64 × {name}", AtRadiusOne(Plain(LoadScan(path)))),
            _ => Workload.Framed(name, Bare(path)),
        };
    }

    static Workload Field(string name, Node one) => Workload.Framed(name, Herd(one, side: 8), new Orbit(20, 35));

    static Node Plain(Mesh mesh) => new(mesh.WithSmoothNormals(), Workload.Plastic);

    /// <summary>Round the origin, and about as large as the generated shape.</summary>
    static Node AtRadiusOne(Node node)
    {
        var bounds = new Scene(node).ModelTransform().Bounds();
        return node.Moved(-bounds.Center.X, -bounds.Center.Y, -bounds.Center.Z)
            .Transformed(Transform.Scale(2 * Math.Sqrt(3) / bounds.Size.Length));
    }

    static Node Shape(int triangles) => new(Blob.Of(triangles), Workload.Plastic);

    static Workload Fill(string name) => new(
        name,
        new(new Node(Shapes.Plane(3.7, 2.1), Workload.Plastic).Transformed(Transform.Euler(90, 0, 0))),
        new(Camera.LookAt(new(0, 0, 1), default),
            Projection.Perspective(90, Workload.Viewport.Aspect) with { Near = 0.5, Far = 2 }));

    /// <summary>A file's shape alone, in the common material.</summary>
    static Scene Bare(string path)
    {
        var world = Load(path).ModelTransform();
        return new Scene(
            from instance in world.Instances
            group instance by instance.Mesh into copies
            let mesh = copies.Key.WithSmoothNormals()
            from copy in copies
            select new Node(mesh, Workload.Plastic) { Transform = copy.Transform })
        { Up = world.Up };
    }
}

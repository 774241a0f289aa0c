using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Scenes;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>Makes the meshes that a scene file describes by a shape and its measures.</summary>
sealed class ShapeReader(Limits limits)
{
    const int MostSegments = 4096;

    static readonly Codec<EquatableArray<Point2>> Points =
        Numbers(2).As(v => new Point2(v[0], v[1]), p => [p.X, p.Y]).List();

    static readonly Fields<Measures> Any = Fields.Of(new Measures()).Allowing("shape")
        .Shorthand("flat", (m, place) => m with { IsFlat = place.Flag() });

    static readonly Fields<Measures> Turned =
        Any.Shorthand("segments", (m, place) => m with { Segments = Between(3, MostSegments).Read(place) });

    static readonly Fields<Measures> Round =
        Turned.Shorthand("radius", (m, place) => m with { Radius = Positive.Read(place) });

    static readonly (string Name, Shape Shape)[] Simple =
    [
        ("box", new(
            Any.Shorthand("size", (m, place) => m with { Size = Vector.Read(place) }),
            m => 12, m => Shapes.Box(m.Size.X, m.Size.Y, m.Size.Z))),
        ("plane", new(
            Any.Shorthand("size", (m, place) => m with { Size = new(place.Numbers(2)[0], 0, place.Numbers(2)[1]) }),
            m => 2, m => Shapes.Plane(m.Size.X, m.Size.Z))),
        ("sphere", new(Round, m => m.Segments * (m.Segments - 2L), m => Shapes.Sphere(m.Radius, m.Segments))),
        ("cylinder", new(
            Long(Round, "height"),
            m => 3 * m.Segments, m => Shapes.Cylinder(m.Radius, m.Length, m.Segments))),
        ("cone", new(Long(Round, "height"), m => m.Segments, m => Shapes.Cone(m.Radius, m.Length, m.Segments))),
        ("torus", new(
            Round.Shorthand("tubeRadius", (m, place) => m with { TubeRadius = Positive.Read(place) }),
            m => m.Segments * (m.Segments - 1L), m => Shapes.Torus(m.Radius, m.TubeRadius, m.Segments))),
    ];

    static readonly Codec<Shape> Kinds = Words<Shape>(
    [
        .. Simple,
        ("prism", new(
            Outlined(Long(Any, "depth"), "outline", 3),
            m => 2L * m.Outline.Length, Prism) { Needs = "outline" }),
        ("lathe", new(
            Outlined(Turned, "profile", 2),
            m => (m.Outline.Length - 1L) * m.Segments, Turn) { Needs = "profile" }),
    ]);

    readonly Dictionary<string, Mesh> standard = [];
    long triangles;

    /// <summary>The shapes whose name alone stands for a mesh.</summary>
    public static IEnumerable<string> Names => Simple.Select(pair => pair.Name);

    public Mesh? Standard(string name) => standard.TryGetValue(name, out var known) ? known
        : Array.Find(Simple, pair => pair.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Shape is { } shape
            ? standard[name] = shape.Make(new())
            : null;

    public Mesh Read(JsonPlace place)
    {
        var shape = Kinds.Read(place.Required("shape"));
        var measures = shape.Fields.Read(place);
        place.Required(shape.Needs);
        limits.CheckTriangles(triangles += shape.LeastTriangles(measures));
        var mesh = shape.Make(measures);
        return measures.IsFlat ? mesh with { Normals = [], CreaseAngle = 0 } : mesh;
    }

    static Fields<Measures> Long(Fields<Measures> fields, string key) =>
        fields.Shorthand(key, (m, place) => m with { Length = Positive.Read(place) });

    static Fields<Measures> Outlined(Fields<Measures> fields, string key, int least)
    {
        var enough = Points.Where(list => list.Items.Length >= least, $"at least {least} points");
        return fields.Shorthand(key, (m, place) => m with { Outline = enough.Read(place) });
    }

    /// <summary>An outline in X and Y, which may run either way round, drawn out along Z.</summary>
    static Mesh Prism(Measures measures)
    {
        var outline = CounterClockwise(measures.Outline);
        Point3 At(int corner, int side) =>
            new(outline[corner % outline.Length].X, outline[corner % outline.Length].Y, side * measures.Length / 2);
        var corners = Enumerable.Range(0, outline.Length);
        return Mesh.FromPolygons(
        [
            corners.Select(i => At(i, 1)).ToArray(),
            corners.Reverse().Select(i => At(i, -1)).ToArray(),
            .. corners.Select(i => new[] { At(i, 1), At(i, -1), At(i + 1, -1), At(i + 1, 1) }),
        ]);
    }

    /// <summary>A profile of radii and heights, from either end, turned about Y and closed with lids.</summary>
    static Mesh Turn(Measures measures)
    {
        var profile = measures.Outline;
        var closed = CounterClockwise([new(0, profile[0].Y), .. profile, new(0, profile[^1].Y)]);
        Lathe.Knot[] fromTop = [.. closed[1..^1].Reverse().Select(point => new Lathe.Knot(point, Vec3.UnitX))];
        return Lathe.Turn(fromTop, measures.Segments, closed: true) with { Normals = [] };
    }

    static ImmutableArray<Point2> CounterClockwise(ImmutableArray<Point2> outline)
    {
        double twiceArea = 0;
        for (int i = 0, before = outline.Length - 1; i < outline.Length; before = i++)
            twiceArea += outline[before].X * outline[i].Y - outline[i].X * outline[before].Y;
        return twiceArea < 0 ? [.. outline.Reverse()] : outline;
    }

    sealed record Shape(Fields<Measures> Fields, Func<Measures, long> LeastTriangles, Func<Measures, Mesh> Make)
    {
        public string Needs { get; init; } = "shape";
    }

    sealed record Measures
    {
        public Vec3 Size { get; init; } = new(1, 1, 1);

        public double Radius { get; init; } = 0.5;

        public double TubeRadius { get; init; } = 0.2;

        public double Length { get; init; } = 1;

        public int Segments { get; init; } = 64;

        public ImmutableArray<Point2> Outline { get; init; } = [];

        public bool IsFlat { get; init; }
    }
}

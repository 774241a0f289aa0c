using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

enum Form { Card, Box, Cone, Sphere, Torus, Terrain, Shards, Lines, Points, Floor }

enum Tinting { None, Vertices, Faces }

/// <summary>
/// The recipe for one object. Each use makes it anew, so nothing that a mesh remembers is carried over.
/// </summary>
sealed record Part(Form Form, int Detail, Tinting Tinting, Coat Coat, Transform Placing, int Seed)
{
    /// <summary>Half of all parts stand in one of a few places, so that many faces coincide.</summary>
    public static Gen<Part> All =>
        from form in Any<Form>()
        from detail in Gen.Elements(3, 4, 8, 24)
        from tinting in Any<Tinting>()
        from coat in Coat.All
        from placing in Gen.OneOf(
            Spaces.Transforms, Gen.Elements(Transform.Scale(2), Transform.Scale(2), Transform.Scale(-2, 2, 2)))
        from seed in Gen.Choose(0, 3)
        select new Part(form, detail, tinting, coat, placing, seed);

    public Node Build() => new(Dress(Shape(new(Seed)), new(Seed)), Coat.Build()) { Transform = Placing };

    /// <summary>The same, but opaque and made of faces.</summary>
    public Part Basic() => this with
    {
        Form = Form is Form.Lines or Form.Points ? Form.Shards : Form,
        Coat = Coat.WithoutVolume() with { Opacity = Coat.Opacity == Opacity.OneSided ? Coat.Opacity : Opacity.Solid },
    };

    /// <summary>This shape in this place, with something of another part's looks.</summary>
    public Part[] Hybrids(Part other) =>
    [
        this with { Coat = other.Coat }, this with { Tinting = other.Tinting },
        this with { Tinting = Tinting.Vertices, Seed = other.Seed },
        this with { Coat = Coat with { Opacity = other.Coat.Opacity } },
        this with { Coat = Coat with { Polish = other.Coat.Polish } },
        this with { Coat = Coat with { Extension = other.Coat.Extension } },
        this with { Coat = Coat with { Maps = other.Coat.Maps } },
    ];

    public IEnumerable<Part> Simpler() => new[]
    {
        this with { Form = Form.Card }, this with { Detail = Math.Max(3, Detail / 2) },
        this with { Tinting = Tinting.None }, this with { Placing = Transform.Scale(2) },
    }.Concat(Coat.Simpler().Select(coat => this with { Coat = coat })).Where(simpler => simpler != this);

    public override string ToString() =>
        $"{Form} of detail {Detail}, tinting {Tinting}, seed {Seed}; {Coat}; "
        + (Placing == Transform.Scale(2) ? "scaled by 2" : $"{Placing}");

    Mesh Shape(Random random) => Form switch
    {
        Form.Card => Mesh.FromPolygons(
            [[new(-0.5, -0.5, 0.5), new(0.5, -0.5, 0.5), new(0, 0, 0.5), new(0.5, 0.5, 0.5), new(-0.5, 0.5, 0.5)]]),
        Form.Box => Shapes.Box(),
        Form.Cone => Shapes.Cone(segments: Detail) with { Normals = [] },
        Form.Sphere => Shapes.Sphere(segments: Detail + 1),
        Form.Torus => Shapes.Torus(segments: Detail) with { Normals = [], CreaseAngle = 60 },
        Form.Terrain => Terrain(random),
        Form.Shards => Scatter(random, 3),
        Form.Lines => Scatter(random, 2) with { Topology = Topology.Lines },
        Form.Points => Scatter(random, 1) with { Topology = Topology.Points },
        _ => Shapes.Plane(30, 30),
    };

    /// <summary>Up to a thousand small triangles with shared vertices and no normals.</summary>
    Mesh Terrain(Random random)
    {
        int side = Detail + 1;
        var cells = new PixelRect(0, 0, Detail, Detail).Pixels().Select(p => p.Y * side + p.X).ToList();
        return new(
            [.. new PixelRect(0, 0, side, side).Pixels()
                .Select(p => new Vector3(p.X, p.Y, random.Next(3) / 2f) / Detail - new Vector3(0.5f))],
            [.. cells.SelectMany(i => new[] { i, i + 1, i + side + 1, i + side })])
        {
            FaceSizes = [.. cells.Select(_ => 4)],
            SmoothingGroups = Seed == 0 ? [.. cells.Select(_ => random.Next(3))] : [],
        };
    }

    /// <summary>Faces between a few points of a coarse lattice: they repeat, coincide, cross and collapse.</summary>
    Mesh Scatter(Random random, int corners) => new(
        [.. Enumerable.Range(0, 7)
            .Select(_ => new Vector3(random.Next(-2, 3), random.Next(-2, 3), 2 * random.Next(2)) / 4)],
        [.. Enumerable.Range(0, 2 * Detail * corners).Select(_ => random.Next(7))]);

    Mesh Dress(Mesh mesh, Random random)
    {
        ImmutableArray<Color> Colors(int count) =>
            [.. Enumerable.Range(0, count).Select(_ =>
                new Color(random.NextSingle(), random.NextSingle(), random.NextSingle(), random.Next(1, 5) / 4f))];
        return mesh with
        {
            TexCoords =
                mesh.TexCoords.IsEmpty ? [.. mesh.Positions.Select(p => new Vector2(p.X + p.Z, p.Y))] : mesh.TexCoords,
            SecondTexCoords =
                Coat.Maps == Maps.All ? [.. mesh.Positions.Select(p => new Vector2(p.Y - p.Z, p.X) * 3)] : [],
            Colors = Tinting == Tinting.Vertices ? Colors(mesh.Positions.Length) : [],
            FaceColors = Tinting == Tinting.Faces ? Colors(mesh.FaceCount) : [],
        };
    }
}

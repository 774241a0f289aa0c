namespace Pure.Properties;

/// <summary>Random scenes that are hard on hidden-surface algorithms. Each fits in one tile.</summary>
sealed class Tangle(int seed)
{
    readonly Random random = new(seed);

    /// <summary>Triangles anywhere in a cube, which pierce and overlap each other in circles.</summary>
    public Scene Piercing() => new(Many(2, 24, () => Painted(Triangle(() => Between(-1, 1)))));

    /// <summary>Those, and boxes and triangles on a lattice, which share edges and planes or coincide.</summary>
    public Scene Mixed()
    {
        double OnLattice() => random.Next(-2, 3) / 2.0;
        Node[] nodes =
        [
            .. Many(0, 6, () => Painted(Triangle(() => Between(-1, 1)))
                .Transformed(Transform.Scale(OneOf(1, -1), 1, 1))),
            .. Many(1, 6, () => Painted(Triangle(OnLattice))),
            .. Many(1, 4, () => Painted(Shapes.Box()).Moved(OnLattice(), OnLattice(), OnLattice())),
        ];
        return new([.. nodes, .. Many(0, 3, () => OneOf(nodes) with { Material = Paint() })]);
    }

    /// <summary>Any projection, from outside or from within, often with planes that cut the scene.</summary>
    public RenderSettings View(bool anyPattern) => new()
    {
        Viewport = Frame(),
        Viewpoint = new()
        {
            Projection = OneOf([ProjectionKind.Perspective, .. Enum.GetValues<ProjectionKind>()]),
            Orbit = OneOf(Orbit.Front, Orbit.Isometric, AnyOrbit(), AnyOrbit()),
            Target = Point3.Origin,
            Distance = OneOf(0.7, 3, 3),
            FieldOfView = 60,
            Near = OneOf<double?>(null, 0.3, 2.4),
            Far = OneOf<double?>(null, null, 3.3),
        },
        Culling = OneOf(Enum.GetValues<Culling>()),
        Sampling = Samples(anyPattern),
    };

    public Orbit AnyOrbit() => new(Between(-180, 180), Between(-90, 90));

    /// <summary>
    /// Triangles on the screen whose corners lie on samples, and whose depths differ in the last bits.
    /// </summary>
    public Coverage WithinRounding(bool anyPattern)
    {
        int grain = OneOf(1, 32, 128);
        double tilt = OneOf(0, 1e-9, 1e-5);
        double noise = OneOf(0, 1e-7, 1e-6, 0.1);
        ScreenVertex Vertex(int x, int y) => new(x, y, (float)(0.5 + tilt * (x - 2 * y) + noise * Between(-1, 1)));
        int Anywhere() => random.Next(-2000, 16000) / grain * grain;
        ScreenTriangle Next()
        {
            var a = Vertex(Anywhere(), Anywhere());
            var b = Vertex(Anywhere(), Anywhere());
            var sliver = Vertex(a.X + random.Next(-200, 200), a.Y + random.Next(-200, 200));
            return new(a, b, random.Next(4) == 0 ? sliver : Vertex(Anywhere(), Anywhere()));
        }

        return ScreenScene.Of(Frame(), Many(1, 12, () => (Next(), Paint()))).Rasterize(Samples(anyPattern));
    }

    /// <summary>Every second triangle is dropped, moved, scaled or put at another depth; or all of them are.</summary>
    public ScreenScene Changed(ScreenScene screen)
    {
        var change = OneOf<Func<ScreenVertex, ScreenVertex>?>(
            null,
            v => v with { X = v.X + 1000, Y = v.Y - 300 },
            v => v with { X = 12000 - v.X, Y = v.Y / 2 + 3000 },
            v => v with { Nearness = 1 - v.Nearness },
            v => v with { Nearness = 4 * v.Nearness - 2 });
        int period = change is null ? 2 : OneOf(1, 2);
        var triangles =
            from each in screen.Triangles.Index()
            where change is not null || each.Index % period != 0
            select each.Index % period == 0 ? each.Item.MapVertices(change!) : each.Item;
        return new(screen.Clip, screen.Viewport, triangles);
    }

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    Viewport Frame() => new(random.Next(40, 56), random.Next(40, 56))
    {
        Region = new(random.Next(8), random.Next(8), random.Next(24, 33), random.Next(24, 33)),
    };

    Sampling Samples(bool anyPattern) => OneOf(
        Sampling.Center,
        Sampling.Default,
        new() { Count = 2, Filter = SampleFilter.Cone },
        new() { Pattern = anyPattern ? SamplePattern.Jittered : SamplePattern.Grid });

    Mesh Triangle(Func<double> coordinate) =>
        Mesh.FromPolygons(Many(3, 3, () => new Point3(coordinate(), coordinate(), coordinate())));

    Node Painted(Mesh mesh) => new(mesh, Paint());

    Material Paint() => new() { Color = Color.FromHex(random.Next(1 << 24)), SingleSided = random.Next(4) == 0 };

    double Between(double least, double most) => least + (most - least) * random.NextDouble();

    T[] Many<T>(int least, int most, Func<T> next) =>
        [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => next())];
}

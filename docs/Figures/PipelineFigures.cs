namespace Pure.Figures;

/// <summary>The pictures of pipeline.md: one small scene, drawn from what each stage really returns.</summary>
static class PipelineFigures
{
    static readonly Color Ink = Color.FromHex(0x1C2430), Blue = Color.FromHex(0x4C8FD6);
    static readonly Viewport Frame = new(360, 240);
    static readonly Camera Camera = Camera.Orbit(new(0, 0.35, 0), new(20, 22), 4.4);
    static readonly Projection Lens = Projection.Perspective(30, Frame.Aspect) with { Near = 3.35, Far = 6 };

    static readonly WorldScene World = new Scene(
        new Node(Shapes.Box(0.9, 0.9, 0.9), new() { Color = Blue }).Moved(-0.75, 0.45, -0.1),
        new Node(Shapes.Cone(0.5, 1.3, 16), new() { Color = Color.FromHex(0xF0A04B) }).Moved(0.35, 0.65, -0.6),
        new Node(Shapes.Torus(0.45, 0.18, 16), new() { Color = Color.FromHex(0x5DB37E) }).Moved(0.5, 0.18, 0.55))
        .ModelTransform();

    public static Figure[] All =>
    [
        Figure.Of("pipeline-1-model.png", () => Observed(World.Instances, Axes(1.5), new(-25, 25))),
        Figure.Of("pipeline-2-view.png", () => Observed(World.View(Camera).Instances, Frustum(), new(70, 20))),
        Figure.Of("pipeline-3-clip.png", Clipped),
        Figure.Of("pipeline-4-project.png", Projected),
        Figure.Of("pipeline-5-rasterize.png", Rasterized),
        Figure.Of("pipeline-6-resolve.png", () => Visible.Depths().ToPicture().Over(Color.Black)),
        Figure.Of("pipeline-7-shade.png", () => Visible.Shade(new() { Background = Color.White })),
    ];

    static ClipScene Clip => World.View(Camera).Clip(Lens);

    static Visibility Visible => Clip.Project(Frame).Rasterize(Sampling.Default).DepthResolve();

    static Picture Clipped() => Observed(
        Clip.Triangles.GroupBy(triangle => triangle.Surface.Instance, (index, triangles) => new Instance(
            Mesh.FromPolygons(triangles.Select(t => new[] { t.A.Divided(), t.B.Divided(), t.C.Divided() })),
            World.Instances[index].Material,
            Transform.Identity)),
        Box((x, y, isFar) => new(x, y, isFar ? 0 : 1)),
        new(35, 15));

    static Picture Projected()
    {
        static Point2 Place(ScreenVertex vertex) => new(vertex.X / 256.0 - 0.5, vertex.Y / 256.0 - 0.5);
        var sides = from triangle in Clip.Project(Frame).Triangles
                    from side in new Polygon2(Place(triangle.A), Place(triangle.B), Place(triangle.C)).Edges
                    select SmoothLine.ByArea(side, 0.75);
        return new Picture(Frame.Width, Frame.Height, (_, _) => Color.White).Paint(sides.SelectMany(side => side), Ink);
    }

    static Picture Rasterized()
    {
        var coverage = Clip.Project(new(Frame.Width / 5, Frame.Height / 5)).Rasterize(Sampling.Center);
        Color Darkened(int x, int y) => coverage.FragmentsAt(x, y).Aggregate(Color.White, (color, _) => color * Tint);
        return new Picture(Frame.Width / 5, Frame.Height / 5, Darkened).Enlarged(5);
    }

    static Color Tint => Blue.Lerp(Color.White, 0.4);

    /// <summary>Some instances and some lines, as an onlooker sees them.</summary>
    static Picture Observed(IEnumerable<Instance> instances, Point3[] ends, Orbit from)
    {
        var lines = new Mesh(
            [.. ends.Select(end => new System.Numerics.Vector3((float)end.X, (float)end.Y, (float)end.Z))],
            [.. Enumerable.Range(0, ends.Length)])
        { Topology = Topology.Lines };
        return new WorldScene([.. instances, new(lines, new() { Color = Ink, StrokeWidth = 1 }, Transform.Identity)])
            .Render(new()
            {
                Viewport = Frame,
                Viewpoint = new() { Orbit = from, Projection = ProjectionKind.Orthographic },
                Sampling = new() { Count = 16 },
                Look = new() { Background = Color.White, Shadows = false },
            });
    }

    static Point3[] Axes(double length) =>
        [default, new(length, 0, 0), default, new(0, length, 0), default, new(0, 0, length)];

    static Point3[] Frustum()
    {
        Point3 Corner(int x, int y, bool isFar) => Lens
            .RayThrough(new((x + 1) / 2 * Frame.Width, (y + 1) / 2 * Frame.Height), Frame)
            .At((isFar ? Lens.Far : Lens.Near) ?? 0);
        return [.. Box(Corner), .. Square.SelectMany(at => new[] { default, Corner(at.X, at.Y, false) })];
    }

    static (int X, int Y)[] Square => [(-1, -1), (1, -1), (1, 1), (-1, 1)];

    /// <summary>The ends of the twelve edges of a view volume.</summary>
    static Point3[] Box(Func<int, int, bool, Point3> corner) =>
    [
        .. Square.SelectMany(at => new[]
        {
            corner(at.X, at.Y, false), corner(-at.Y, at.X, false), corner(at.X, at.Y, true), corner(-at.Y, at.X, true),
            corner(at.X, at.Y, false), corner(at.X, at.Y, true),
        }),
    ];
}

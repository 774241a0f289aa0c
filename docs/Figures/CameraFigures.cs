namespace Pure.Figures;

/// <summary>The pictures of cameras.md.</summary>
static class CameraFigures
{
    static readonly Viewpoint Parallel = new() { Projection = ProjectionKind.Orthographic };

    static readonly Scene Steps = new(
        new Node(Shapes.Box(2, 1, 2)),
        new Node(Shapes.Box(2, 1, 1)).Moved(0, 1, -0.5),
        new Node(Shapes.Cylinder(0.3, 0.6, 12), new() { Color = Color.FromHex(0xF0A04B) }).Moved(0.5, 0.8, 0.5));

    public static Figure[] All =>
    [
        Figure.Of("cameras-projections.png", () => Views(
            new() { FieldOfView = 55 },
            Parallel with { Orbit = Orbit.Isometric },
            Parallel with { Orbit = Orbit.Dimetric },
            new() { Projection = ProjectionKind.Cavalier },
            new() { Projection = ProjectionKind.Cabinet })),
    ];

    static Picture Views(params Viewpoint[] viewpoints) => Layout.Row(viewpoints.Select(viewpoint => Steps.Render(new()
    {
        Viewport = new(160, 160),
        Viewpoint = viewpoint,
        Edges = EdgeStyle.Overlay,
        Sampling = new() { Count = 16 },
        Look = new() { Background = Color.White, Shadows = false, Shading = Shading.Flat },
    })));
}

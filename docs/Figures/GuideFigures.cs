namespace Pure.Figures;

/// <summary>The pictures of guide.md, with the settings of its samples.</summary>
static class GuideFigures
{
    const int Grid = 8 * ScreenVertex.StepsPerPixel;

    public static Figure[] All => [Figure.Of("guide-shot.jpg", ProductShot), Figure.Of("guide-retro.png", Retro)];

    static Picture ProductShot() => Car().Render(new()
    {
        Viewport = new(800, 500),
        Viewpoint = new() { Orbit = new(35, 12), FieldOfView = 20, Margin = 0.18 },
        Ground = true,
        Look = new() { AmbientOcclusion = true, Reflections = true, Background = Color.White },
        Sampling = new() { Count = 16 },
    });

    static Picture Retro() =>
        (PipelineStages.Default with { Project = ProjectToGrid }).Render(Car(), new() { Viewport = new(480, 300) });

    static ScreenScene ProjectToGrid(ClipScene clip, Viewport viewport, Culling culling, Execution execution)
    {
        var usual = clip.Project(viewport, culling, execution);
        return new(clip, viewport, usual.Triangles.Select(triangle => triangle.MapVertices(Coarse)));
    }

    static ScreenVertex Coarse(ScreenVertex vertex) =>
        vertex with { X = vertex.X / Grid * Grid, Y = vertex.Y / Grid * Grid };

    static Scene Car() => SceneFile.Load(Checkout.PathOf("examples/car.json")).ThrowIfFail().Scene;
}

namespace Pure.Pipeline;

/// <summary>
/// The seven stages as one value. Replace any of them by <c>with</c>, and <see cref="Render"/> runs the rest. A stage
/// sees only what the one before it returned, and its own share of the settings.
/// </summary>
public sealed record PipelineStages
{
    /// <summary>The library's own stages.</summary>
    public static PipelineStages Default { get; } = new();

    /// <summary>Stage 1: flattens the graph.</summary>
    public Func<Scene, WorldScene> ModelTransform { get; init; } = ModelTransformStage.ModelTransform;

    /// <summary>Stage 2: moves to eye space.</summary>
    public Func<WorldScene, Camera, EyeScene> View { get; init; } = ViewStage.View;

    /// <summary>Stage 3: cuts to the view volume.</summary>
    public Func<EyeScene, Projection, Execution, ClipScene> Clip { get; init; } = ClipStage.Clip;

    /// <summary>Stage 4: divides by w and snaps to the grid.</summary>
    public Func<ClipScene, Viewport, Culling, Execution, ScreenScene> Project { get; init; } = ProjectStage.Project;

    /// <summary>Stage 5: finds which triangles cover which samples.</summary>
    public Func<ScreenScene, Sampling, Execution, Coverage> Rasterize { get; init; } = RasterizeStage.Rasterize;

    /// <summary>Stage 6: finds the nearest surface at each sample.</summary>
    public Func<Coverage, HiddenSurfaceAlgorithm, Execution, Visibility> DepthResolve { get; init; } =
        HiddenSurfaces.DepthResolve;

    /// <summary>Stage 7: lights what is visible, and makes pixels of it.</summary>
    public Func<Visibility, Look, Execution, Picture> Shade { get; init; } = ShadeStage.Shade;

    /// <summary>Draws a scene with these stages.</summary>
    /// <inheritdoc cref="Renderer.Render(Scene, RenderSettings, Execution?)"/>
    public Picture Render(Scene scene, RenderSettings settings, Execution? execution = null) =>
        Shade(Resolve(scene, settings, execution), settings.Look, execution ?? Execution.Default);

    /// <inheritdoc cref="Renderer.Resolve(Scene, RenderSettings, Execution?)"/>
    public Visibility Resolve(Scene scene, RenderSettings settings, Execution? execution = null) =>
        Resolve(ModelTransform(scene), settings, execution ?? Execution.Default);

    internal Visibility Resolve(WorldScene world, RenderSettings settings, Execution execution)
    {
        if (settings.Ground)
            world.Prepare(static (mesh, execution) => mesh.Meshlets(execution), execution);
        world = world.Dressed(settings);
        var (camera, projection) = settings.Shot ?? world.Frame(settings.Viewpoint, settings.Viewport, execution);
        var eye = View(world, camera);
        var clip = Clip(eye, projection, execution);
        var screen = Project(clip, settings.Viewport, settings.Culling, execution);
        var coverage = Rasterize(screen, settings.Sampling, execution);
        return DepthResolve(coverage, settings.Algorithm, execution);
    }
}

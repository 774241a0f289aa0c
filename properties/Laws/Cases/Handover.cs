namespace Pure.Properties;

/// <summary>The place between two stages, by the stage that hands its result over.</summary>
enum Handover { ModelTransform, View, Clip, Project, Rasterize, DepthResolve }

/// <summary>Pipelines in which a stage's result is taken apart and built again, from its public values alone.</summary>
static class Handovers
{
    /// <param name="stages">The pipeline.</param>
    /// <param name="at">Which result to build again.</param>
    /// <param name="keeps">Which surfaces to put back. It counts from stage 3 on, where there are triangles.</param>
    /// <param name="way">Picks one of the constructors, where there are several.</param>
    public static PipelineStages Rebuilding(
        this PipelineStages stages, Handover at, Func<SurfaceId, bool> keeps, int way = 0) => at switch
        {
            Handover.ModelTransform => stages with { ModelTransform = scene => Rebuilt(stages.ModelTransform(scene)) },
            Handover.View => stages with { View = (world, camera) => Rebuilt(stages.View(world, camera)) },
            Handover.Clip => stages with
            {
                Clip = (eye, lens, execution) => Rebuilt(stages.Clip(eye, lens, execution), keeps, way),
            },
            Handover.Project => stages.Changing(
                triangles => triangles.Where(each => keeps(each.Surface)).Select(each => Rebuilt(each, way))),
            Handover.Rasterize => stages with
            {
                Rasterize = (screen, sampling, execution) =>
                    Rebuilt(stages.Rasterize(screen, sampling, execution), keeps),
            },
            _ => stages with
            {
                DepthResolve = (coverage, algorithm, execution) => new(
                    coverage, stages.Rebuilding(Handover.Rasterize, keeps).Answer(coverage, algorithm, execution)),
            },
        };

    /// <summary>The pipeline with a change to the triangles on the screen.</summary>
    public static PipelineStages Changing(
        this PipelineStages stages, Func<IEnumerable<ScreenTriangle>, IEnumerable<ScreenTriangle>> change) =>
        stages with
        {
            Project = (clip, viewport, culling, execution) =>
            {
                var screen = stages.Project(clip, viewport, culling, execution);
                return new(screen.Clip, screen.Viewport, change(screen.Triangles));
            },
        };

    static ImmutableArray<PixelMap<Fragment>> Answer(
        this PipelineStages stages, Coverage coverage, HiddenSurfaceAlgorithm algorithm, Execution execution) =>
        stages.DepthResolve(stages.Rasterize(coverage.Screen, coverage.Sampling, execution), algorithm, execution)
            .NearestOpaque();

    static WorldScene Rebuilt(WorldScene world) => new(
        [.. world.Instances.Select(old => new Instance(old.Mesh, old.Material, old.Transform) { Path = old.Path })])
    {
        Lights = world.Lights,
        Up = world.Up,
        Front = world.Front,
        Fit = world.Fit,
        HasStudioFill = world.HasStudioFill,
    };

    static EyeScene Rebuilt(EyeScene eye) => new(eye.World, eye.Camera);

    static ClipScene Rebuilt(ClipScene clip, Func<SurfaceId, bool> keeps, int way)
    {
        var triangles =
            from each in clip.Triangles
            where keeps(each.Surface)
            select new ClipTriangle(each.A, each.B, each.C, each.Surface) { Weights = way < 2 ? each.Weights : null };
        return way % 2 == 0
            ? ClipScene.AsGiven(clip.Eye, clip.Projection, triangles)
            : new(clip.Eye, clip.Projection, triangles);
    }

    /// <summary>As it is, from its corners, or from bare vertices. A front runs the other way from a back.</summary>
    static ScreenTriangle Rebuilt(ScreenTriangle t, int way) => (way % 3, t.IsFrontFacing, t.Corners) switch
    {
        (0, _, _) => t,
        (1, true, [var a, var b, var c]) => ScreenTriangle.Of(a, c, b, t.Surface),
        (1, false, [var a, var b, var c]) => ScreenTriangle.Of(a, b, c, t.Surface),
        (_, true, _) => new(t.A, t.C, t.B, t.Surface),
        _ => new(t.A, t.B, t.C, t.Surface),
    };

    static Coverage Rebuilt(Coverage coverage, Func<SurfaceId, bool> keeps) => new(
        coverage.Screen, coverage.Sampling, coverage.Fragments.Where(each => keeps(each.Fragment.Surface)).Reverse());
}

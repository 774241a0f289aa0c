using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Stages.Shade;

namespace Pure.Pipeline;

/// <summary>Stage 7: from visible surfaces to colours.</summary>
public static class ShadeStage
{
    /// <summary>Lights each visible sample, and filters the samples into the pixels of the viewport's region.</summary>
    public static Picture Shade(this Visibility visibility, Look look, Execution? execution = null) =>
        visibility.Paint(ShadingPlan.For(look, visibility.Coverage.Screen, execution ?? Execution.Default));

    internal static Picture Paint(this Visibility visibility, ShadingPlan plan)
    {
        plan.Eye.World.Prepare(static (mesh, execution) => mesh.CornerNormals(execution), plan.Execution);
        return new(visibility.Coverage.MapTiles(
            Backdrop.PlainPixel(plan.Look),
            () => new TilePainter(visibility, plan),
            static (painter, area) => painter.Paint(area),
            plan.Execution));
    }
}

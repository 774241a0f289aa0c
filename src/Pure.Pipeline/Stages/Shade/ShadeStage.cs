using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Stages.Shade;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline;

/// <summary>
/// Stage 7: from visible surfaces to colours. The lights are chosen and given their shadows once. Then in each tile
/// the samples that show are interpolated into batches, shading gives their radiance, transparent layers are laid over
/// them, and the film makes pixels of the result: see <see cref="TilePainter"/>.
/// </summary>
public static class ShadeStage
{
    /// <summary>Lights each visible sample, and filters the samples into the pixels of the viewport's region.</summary>
    public static Picture Shade(this Visibility visibility, Look look, Execution? execution = null) =>
        visibility.Paint(ShadingPlan.Lit(visibility.Coverage.Screen, look, execution ?? Execution.Default));

    /// <summary>The same picture as linear light, before exposure, the tone curve and any rounding.</summary>
    public static PixelMap<Color> Radiance(this Visibility visibility, Look look, Execution? execution = null)
    {
        var plan = ShadingPlan.Lit(visibility.Coverage.Screen, look, execution ?? Execution.Default);
        var blank = look.Background.A > 0 ? look.Background : Color.Transparent;
        return visibility.MapSamples(plan with { Film = null }, blank, samples => new RadiancePainter(samples));
    }

    internal static Picture Paint(this Visibility visibility, ShadingPlan plan) =>
        new(visibility.MapSamples(plan, Backdrop.PlainPixel(plan.Look), samples => new TilePainter(samples)));

    static PixelMap<T> MapSamples<T>(
        this Visibility visibility, ShadingPlan plan, T blank, Func<SampleShader, ITileShader<T>> painterFor)
        where T : unmanaged, IEquatable<T>
    {
        // The adaptive pattern starts from the centres, and adds samples as it goes.
        var layout = visibility.Coverage.Sampling.Layout;
        return visibility.MapTiles(
            layout.IsAdaptive ? Sampling.Center.Layout : layout, blank,
            driver => painterFor(new(visibility, driver, plan)), plan.Shading.Execution);
    }
}

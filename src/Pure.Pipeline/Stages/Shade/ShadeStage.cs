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
    public static Picture Shade(this Visibility visibility, Look look, Execution? execution = null)
    {
        using var memory = new RentedArrays();
        var plan = ShadingPlan.Lit(visibility.Coverage.Screen, look, memory, execution ?? Execution.Default);
        return visibility.Paint(plan);
    }

    /// <summary>
    /// The same, into memory of your own: the region's pixels, row by row with no gaps. A program that draws many
    /// pictures can use one buffer for all, and leave the garbage collector nothing to do.
    /// </summary>
    public static void ShadeInto(
        this Visibility visibility, Memory<Rgba> pixels, Look look, Execution? execution = null)
    {
        var screen = visibility.Coverage.Screen;
        var region = screen.Viewport.Region;
        ArgumentOutOfRangeException.ThrowIfLessThan(pixels.Length, (long)region.Width * region.Height, nameof(pixels));
        using var memory = new RentedArrays();
        var plan = ShadingPlan.Lit(screen, look, memory, execution ?? Execution.Default);
        visibility.Tiles(plan, samples => new TilePainter(samples)).DrawInto(pixels, Background.PlainPixel(look));
    }

    /// <summary>The same picture as linear light, before exposure, the tone curve and any rounding.</summary>
    public static PixelMap<Color> Radiance(this Visibility visibility, Look look, Execution? execution = null)
    {
        using var memory = new RentedArrays();
        var plan = ShadingPlan.Lit(visibility.Coverage.Screen, look, memory, execution ?? Execution.Default);
        return visibility.Tiles(plan with { Film = null }, samples => new RadiancePainter(samples))
            .Draw(blank: look.Background.A > 0 ? look.Background : Color.Transparent);
    }

    internal static Picture Paint(this Visibility visibility, ShadingPlan plan) =>
        new(visibility.Tiles(plan, samples => new TilePainter(samples)).Draw(Background.PlainPixel(plan.Look)));

    static TileJob<T> Tiles<T>(this Visibility visibility, ShadingPlan plan, Func<SampleShader, ITileShader<T>> painter)
        where T : unmanaged, IEquatable<T>
    {
        // The adaptive pattern starts from the centres, and adds samples as it goes.
        var layout = visibility.Coverage.Sampling.Layout;
        return new(
            visibility, layout.IsAdaptive ? Sampling.Center.Layout : layout,
            driver => painter(new(visibility, driver, plan)), plan.Shading.Execution);
    }
}

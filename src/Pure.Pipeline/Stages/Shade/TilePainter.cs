using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>One worker's share of stage 7: resolves, shades and filters one tile after another.</summary>
sealed class TilePainter : IDisposable
{
    readonly SampleShader samples;
    readonly AdaptiveSampler? adaptive;
    readonly PixelTarget direct;
    readonly Rgba? blank;

    public TilePainter(Visibility visibility, ShadingPlan plan)
    {
        var layout = visibility.Coverage.Sampling.Layout;
        (samples, blank) = (new(visibility, layout, plan), Backdrop.PlainPixel(plan.Look));
        (adaptive, direct) = (layout.IsAdaptive ? new(visibility, plan, samples) : null, new(samples.Arena));
    }

    /// <summary>The tile's pixels, or null if it shows nothing but a plain background.</summary>
    public Rgba[]? Paint(PixelRect area)
    {
        var layout = samples.Tile.Layout;
        if (adaptive is not null)
        {
            adaptive.Shade(area, layout.Apron);
            return Filtered(area);
        }

        samples.Resolver.Resolve(area, TileResolver.Never, layout.Apron);
        if (blank.HasValue && samples.Tile.Packs.Count == 0)
            return null;
        if (blank.HasValue && layout is { Count: 1, IsPlainMean: true } && samples.Resolver.Layers.Count == 0)
            return direct.Paint(samples.Surfaces, blank.Value);
        samples.Shade();
        return Filtered(area);
    }

    public void Dispose()
    {
        adaptive?.Dispose();
        samples.Dispose();
    }

    Rgba[] Filtered(PixelRect area)
    {
        var pixels = TileMapping.NewTile<Rgba>();
        PixelFilter.Apply(samples.Tile, samples.Colors, area, pixels);
        return pixels;
    }
}

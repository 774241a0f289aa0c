using System.Runtime.InteropServices;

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
        Rgba? blank = Backdrop.SkyOf(plan.Look) is null ? Plain(plan.Look.Background) : null;
        return new(visibility.Coverage.MapTiles(
            blank, () => new TilePainter(visibility, plan), static (painter, area, pixels) => painter.Paint(area, pixels), plan.Execution));
    }

    /// <summary>The pixel that a colour becomes, by the same arithmetic as in a tile that is drawn.</summary>
    static Rgba Plain(Color color)
    {
        var alpha = Lanes.Of(color.A).Clamped(0, 1);
        int word = PixelFilter.Encode(Vectors.Of(color.Rgb).Saturated() * alpha, alpha, Floats.One)[0];
        return MemoryMarshal.Cast<int, Rgba>(new ReadOnlySpan<int>(in word))[0];
    }

    /// <summary>One worker's share of the stage.</summary>
    sealed class TilePainter : IDisposable
    {
        readonly SampleShader samples;
        readonly AdaptiveSampler? adaptive;

        public TilePainter(Visibility visibility, ShadingPlan plan)
        {
            var layout = visibility.Coverage.Sampling.Layout;
            samples = new(visibility, layout, plan);
            adaptive = layout.IsAdaptive ? new(visibility, plan, samples) : null;
        }

        public void Paint(PixelRect area, Span<Rgba> pixels)
        {
            int apron = samples.Tile.Layout.Apron;
            if (adaptive is null)
                samples.Shade(area, apron);
            else
                adaptive.Shade(area, apron);
            PixelFilter.Apply(samples.Tile, samples.Colors, area, pixels);
        }

        public void Dispose()
        {
            adaptive?.Dispose();
            samples.Dispose();
        }
    }
}

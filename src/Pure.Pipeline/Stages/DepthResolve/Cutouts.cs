using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Stages.Shade;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>
/// Decides by their alpha which of a tile's newest layers are solid, and moves those to the depth buffer.
/// </summary>
sealed class Cutouts(ScreenScene screen, TileResolver resolver, Execution execution)
{
    SurfaceShader? alphas;
    ScratchList<float>? results;

    /// <summary>Settles the layers from <paramref name="first"/> on, which are all of one material.</summary>
    [MethodImpl(Kernel)]
    public void Settle(int first, Material material, float solidFrom)
    {
        var (layers, sink) = (resolver.Layers, new NearestSink(resolver.Tile, resolver.Ties));
        if (first == layers.Count || (material.IsBlended && solidFrom == TileResolver.Never))
            return;
        var alpha = AlphasOf(layers.Items[first..], material);
        float cutoff = material.IsMasked ? (float)material.AlphaCutoff : solidFrom;
        for (int i = first; i < layers.Count; i++)
        {
            if (alpha[i - first] >= cutoff)
                sink.Take(layers[i].Place, layers[i].Nearness, layers[i].Slot);
        }

        layers.Resize(first);
    }

    Scratch<float> AlphasOf(ReadOnlySpan<Layer> layers, Material material)
    {
        results ??= new(resolver.Arena);
        var colors = ColorPlanes.In(results, layers.Length);
        if (material.Finish is Finish.ShadowCatcher)
        {
            colors.Alpha.Span(0, layers.Length).Clear();
            return colors.Alpha;
        }

        alphas ??= new(ShadingPlan.For(ShadingGoal.Albedo, screen, execution), resolver.Tile, resolver.Arena);
        alphas.ShadeLayers(layers, colors);
        return colors.Alpha;
    }
}

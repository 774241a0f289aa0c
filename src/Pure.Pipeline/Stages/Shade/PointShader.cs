using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Rays;
using Pure.Pipeline.Internal.Stages.Interpolation;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>One worker's way from a batch of points to their colours: shading, then rays, then the film.</summary>
sealed class PointShader(ShadingPlan plan, Arena arena)
{
    readonly Color background = plan.Look.Background;

    RayTracer Tracer => field ??= new(plan.Rays!, plan.Shading, arena);

    /// <inheritdoc cref="BatchShader"/>
    public Channel Shade(SurfaceBatch batch, ShaderVariant variant)
    {
        if (plan.Pass is { } pass)
            pass(batch, variant);
        else
            variant.Shade(batch);
        if (plan.Rays is null)
        {
            Expose(batch, variant);
            return variant.Alpha;
        }

        // With rays, even a solid surface may let the background through.
        var opacity = batch[Channel.Opacity];
        for (int i = 0; i < batch.Count; i += Count)
            opacity.Store(i, variant.Inputs.Material.IsBlended ? batch[variant.Alpha].Load(i) : Floats.One);
        if (variant.Inputs.Rays is not null)
            Tracer.Follow(batch, variant);
        if (variant.IsGlass)
            ExposeGlass(batch, variant, Tracer.Through);
        else
            Expose(batch, variant);
        return Channel.Opacity;
    }

    void Expose(SurfaceBatch batch, ShaderVariant variant)
    {
        if (plan.Film is not { } film || variant.IsGround)
            return;

        // An unlit surface is to show its own colour, not a photograph of it.
        bool isPhotographed = variant.IsLit || plan.Look.ToneMap is not null;
        (isPhotographed ? film : film with { Curve = ToneMap.None }).Expose(batch.Radiance, batch.Count);
    }

    /// <summary>
    /// The background is not photographed, so what shows of it through glass is added after the film. As far as it is
    /// transparent, the glass gets the least alpha that can make its tint over a white page.
    /// </summary>
    [MethodImpl(Kernel)]
    void ExposeGlass(SurfaceBatch batch, ShaderVariant variant, ScratchVectors through)
    {
        // The curve is applied as if the glass's own light came from just the share of the pixel that it hides.
        var hidden = batch[Channel.Shadow];
        float exposure = plan.Film?.Exposure ?? 0;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var share = (1 - through[i].Least()).AtLeast(batch.Radiance[i].Greatest() * exposure).Clamped(1e-6f, 1);
            hidden.Store(i, share);
            batch.Radiance.Scale(i, 1 / share);
        }

        Expose(batch, variant);
        var solidity = Of(background.A).Clamped(0, 1);
        var behind = Vectors.Of(background.Rgb).Saturated() * solidity;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var passing = through[i].Saturated();
            var clear = passing.Least();
            var color = (batch.Radiance[i] * hidden.Load(i)).Plus(passing, behind)
                .Plus(passing - Vectors.Of(clear), 1 - solidity);
            var alpha = (1 - clear * (1 - solidity)).AtLeast(color.Greatest()).Clamped(1e-6f, 1);
            color *= 1 / alpha;
            batch.Radiance.Store(i, plan.Film is null ? color : color.Saturated());
            batch[Channel.Opacity].Store(i, batch[Channel.Opacity].Load(i) * alpha);
        }
    }
}

using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// Glass, as in KHR_materials_transmission and KHR_materials_volume: a share of what the base lobe would scatter passes
/// through instead. This lobe only works out that share. Rays find what lies behind.
/// </summary>
sealed class TransmissionLobe : ILobe
{
    /// <summary>A highlight that returns less of its light than this is left out.</summary>
    const float FaintestHighlight = 1f / 2048;

    readonly RayTerms rays;
    readonly Channel strength, thickness, share, weight;
    readonly float ior;
    readonly bool hasOneHighlight;

    public TransmissionLobe(MaterialInputs inputs, Transmission transmission, RayTerms rays)
    {
        var volume = inputs.Material.Volume;
        this.rays = rays;
        ior = Snell.IorOf(inputs.Material);
        hasOneHighlight = inputs.Material is
        {
            Anisotropy: not { Strength: > 0 }, Clearcoat: not { Strength: > 0 }, Sheen: not { IsBlack: false },
        };
        strength = inputs.Declare(Math.Min(transmission.Strength, 1), transmission.Map, Component.Red);
        thickness = inputs.Declare(Math.Max(volume?.Thickness ?? 0, 0), volume?.ThicknessMap, Component.Green);
        share = inputs.Reserve(1);
        weight = inputs.Reserve(3);
        rays.Glass = new(share, weight, thickness);
        inputs.WillOverwrite(Channel.Reflectance, 3);
    }

    /// <summary>
    /// From inside a solid, Schlick's formula needs the angle outside; where there is none, the reflection is total.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        var headOn = batch.Triple(Channel.Reflectance);
        var grazing = batch[Channel.GrazingReflectance];
        for (int i = 0; i < batch.Count; i += Count)
        {
            var isInside = batch[thickness].Load(i) > 0 & batch[rays.Side].Load(i) < 0;
            if (isInside.Bits() == 0)
                continue;
            var cosOutside = Snell.Cosine(batch.Normal[i].Dot(batch.ToEye[i]).Abs(), Of(ior));
            var partial = headOn[i].Lerp(Vectors.Of(grazing.Load(i)), Ggx.Schlick(cosOutside));
            var reflectance = Vectors.Select(cosOutside > 0, partial, Vectors.Of(Floats.One));
            headOn.Store(i, Vectors.Select(isInside, reflectance, headOn[i]));
            grazing.Store(i, isInside.Select(reflectance.Greatest(), grazing.Load(i)));
        }
    }

    /// <summary>Clear glass scatters nothing, so it shows a light only within its highlight.</summary>
    [MethodImpl(Kernel)]
    public void Cull(SurfaceBatch batch)
    {
        for (int i = 0; hasOneHighlight && i < batch.Count; i += Count)
        {
            Vectors normal = batch.Normal[i], toLight = batch.ToLight[i], toEye = batch.ToEye[i];
            var half = (toLight + toEye).Normalized();
            var mostMirrored = batch.Triple(Channel.Reflectance)[i].Greatest() + Ggx.Schlick(half.Dot(toEye))
                + batch[Channel.Metallic].Load(i);
            var highlight = Ggx.Highlight(normal, toLight, toEye, half, batch[Channel.Roughness].Load(i));
            var shows = batch[strength].Load(i) < 1
                | highlight * mostMirrored * normal.Dot(toLight) > FaintestHighlight;
            batch.ToLight.Store(i, Vectors.Select(shows, toLight, default));
        }
    }

    [MethodImpl(Kernel)]
    public void Cover(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            // Light crosses two surfaces of a solid, which together tint it as one thin wall does.
            var color = batch.Base[i].Saturated();
            var tint = Vectors.Select(batch[thickness].Load(i) > 0, color.Sqrt(), color);
            var passing = batch[strength].Load(i);
            batch[share].Store(i, (passing * batch[rays.Unreflected].Load(i)).AtLeast(0));
            batch.Triple(weight).Store(i, tint * batch[share].Load(i));
            batch.Diffuse.Scale(i, 1 - passing);
        }
    }
}

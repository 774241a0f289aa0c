using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// The base of every physical material, from appendix B of glTF 2.0: a mixture of a metal, which only mirrors, and an
/// insulator, which mirrors by Fresnel's law and scatters the rest as Lambert's.
/// </summary>
sealed class MetallicRoughnessLobe<TMicrofacets> : ILobe where TMicrofacets : struct, IMicrofacets
{
    readonly MaterialInputs inputs;
    readonly TMicrofacets microfacets;
    readonly Channel mirrored, mirrorWeight, splitSum;

    public MetallicRoughnessLobe(MaterialInputs inputs, TMicrofacets microfacets)
    {
        this.inputs = inputs;
        this.microfacets = microfacets;
        inputs.DeclareFinish();
        inputs.Roughnesses.Add(Channel.Roughness);
        mirrored = inputs.Reserve(3);
        mirrorWeight = inputs.Reserve(3);
        splitSum = inputs.Reserve(2);
        inputs.Rays?.Mirrors.Add(
            new(microfacets.MirrorNormal, Channel.Roughness, mirrorWeight, mirrored, IsBase: true));
    }

    /// <summary>F₉₀ is 1 for any real material. It fades out only for one that is to have no highlight.</summary>
    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        var grazing = batch[Channel.GrazingReflectance];
        for (int i = 0; i < batch.Count; i += Count)
            grazing.Store(i, (batch.Triple(Channel.Reflectance)[i].Greatest() * 50).AtMost(1));
    }

    [MethodImpl(Kernel)]
    public void AddDirect(SurfaceBatch batch, DirectLight source)
    {
        int mask = source.IndexMask;
        var metalReflectance = batch.Triple(inputs.MetalReflectance);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Normal[i];
            var toLight = batch.ToLight[i & mask];
            var toEye = batch.ToEye[i];
            var half = (toLight + toEye).Normalized();
            var light = batch.Incoming[i & mask] * normal.Dot(toLight).AtLeast(0);
            var schlick = Ggx.Schlick(half.Dot(toEye));
            var grazing = Vectors.Of(batch[Channel.GrazingReflectance].Load(i));
            var insulator = batch.Triple(Channel.Reflectance)[i].Lerp(grazing, schlick);
            var metal = metalReflectance[i].Lerp(Vectors.Of(Floats.One), schlick);
            var metallic = batch[Channel.Metallic].Load(i);
            var highlight = microfacets.Highlight(batch, i, toLight, half);
            batch.Diffuse.Add(i, light, (1 - metallic) * (1 - insulator.Greatest()), source.IsFirst);
            batch.Specular.Add(i, light * insulator.Lerp(metal, metallic), highlight, source.IsFirst);
        }
    }

    /// <summary>
    /// The split sum (Karis 2013), with the light that bounces between microfacets put back (Fdez-Agüera 2019), so
    /// that a white surface loses nothing however rough it is.
    /// </summary>
    [MethodImpl(Kernel)]
    public void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
        environment.Reflect(batch, batch.Triple(microfacets.MirrorNormal), batch[Channel.Roughness]);
        batch.CopyTriple(Channel.Incoming, mirrored);
        environment.Irradiate(batch);
        SplitSum.LookUp(batch, splitSum);
        var metalReflectance = batch.Triple(inputs.MetalReflectance);
        var rays = inputs.Rays;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var scale = batch[splitSum].Load(i);
            var bias = batch[splitSum + 1].Load(i);
            var metallic = batch[Channel.Metallic].Load(i);
            var visible = batch[Channel.SkyVisibility].Load(i);
            var irradiance = batch.Incoming[i] * visible;
            var grazing = batch[Channel.GrazingReflectance].Load(i);
            var (once, again) = Bounces(batch.Triple(Channel.Reflectance)[i], grazing, scale, bias);
            var (metalOnce, metalAgain) = Bounces(metalReflectance[i], Floats.One, scale, bias);
            var unreflected = (1 - metallic) * (1 - (once + again).Greatest());
            var seen = batch.Triple(mirrored)[i] * visible;
            var weight = once.Lerp(metalOnce, metallic);
            batch.Diffuse.Add(i, irradiance, unreflected);
            batch.Specular.Store(
                i, batch.Specular[i].Plus(seen, weight).Plus(irradiance, again.Lerp(metalAgain, metallic)));
            if (rays is null)
                continue;
            batch[rays.Unreflected].Store(i, unreflected);
            batch.Triple(mirrorWeight).Store(i, weight);
            batch.Triple(mirrored).Store(i, seen * weight);
        }
    }

    /// <summary>The shares of light that leave after one bounce, and after several.</summary>
    [MethodImpl(Inline)]
    static (Vectors Once, Vectors Again) Bounces(Vectors headOn, Floats grazing, Floats scale, Floats bias)
    {
        var once = Vectors.Of(grazing * bias).Plus(headOn, scale);
        var kept = headOn.Lerp(Vectors.Of(grazing), Of(1f / 21)) * (1 - scale - bias);
        return (once, once * kept / (Vectors.Of(Floats.One) - kept));
    }
}

using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>
/// The classical models, I = ka · Ia + Σ Il · (kd · cos θ + ks · cosⁿ α): Lambert's, with no highlight; Phong's (1975),
/// where α lies between the mirror direction and the eye; and Blinn's (1977), where it lies between the normal and
/// the half vector.
/// </summary>
sealed class PhongLobe : ILobe
{
    readonly Lighting model;
    readonly Color? ambient;
    readonly Channel highlightColor, shininess, highlight;
    readonly bool isConverted;

    public PhongLobe(MaterialInputs inputs, Lighting model)
    {
        this.model = model;
        ambient = inputs.Material.Ambient;
        highlight = inputs.Reserve(1);
        if (inputs.Material.Finish is Finish.Phong phong)
        {
            highlightColor = inputs.Declare(phong.Specular, phong.Map);
            shininess = inputs.Declare(Math.Max(0, phong.Shininess), null, Component.Red);
            return;
        }

        inputs.DeclareFinish();
        highlightColor = inputs.Reserve(3);
        shininess = inputs.Reserve(1);
        isConverted = model != Lighting.Lambert;
    }

    /// <summary>Finds the highlight that has about the width and the energy of a microfacet one.</summary>
    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        for (int i = 0; isConverted && i < batch.Count; i += Count)
        {
            var exponent = (2 / batch[Channel.Roughness].Load(i).Squared().Squared() - 2).Clamped(1, 1024);
            var reflectance = batch.Triple(Channel.Reflectance)[i].Lerp(batch.Base[i], batch[Channel.Metallic].Load(i));
            var normalization = MulAdd(exponent, 0.125f, 1).AtMost(1 / reflectance.Greatest().AtLeast(1e-3f));
            batch[shininess].Store(i, exponent);
            batch.Triple(highlightColor).Store(i, reflectance * normalization);
        }
    }

    public void AddDirect(SurfaceBatch batch, DirectLight light)
    {
        if (model == Lighting.Lambert)
        {
            AddMatt(batch, light);
            return;
        }

        FindHighlights(batch, light.IndexMask);
        AddGlossy(batch, light);
    }

    /// <summary>The term ka · Ia, and the sky as a matt surface takes it.</summary>
    [MethodImpl(Kernel)]
    public void AddEnvironment(SurfaceBatch batch, EnvironmentLighting environment)
    {
        (ambient is null ? environment : environment with { Ambient = Vector3.Zero }).Irradiate(batch);
        var own = Vectors.Of(environment.Ambient * (ambient?.Rgb ?? Vector3.Zero));
        for (int i = 0; i < batch.Count; i += Count)
        {
            var visible = batch[Channel.SkyVisibility].Load(i);
            batch.Diffuse.Add(i, batch.Incoming[i], visible);
            batch.Specular.Add(i, own, visible);
        }
    }

    [MethodImpl(Kernel)]
    static void AddMatt(SurfaceBatch batch, DirectLight light)
    {
        for (int i = 0, mask = light.IndexMask; i < batch.Count; i += Count)
        {
            var cosine = batch.Normal[i].Dot(batch.ToLight[i & mask]);
            batch.Diffuse.Add(i, batch.Incoming[i & mask], cosine.AtLeast(0), light.IsFirst);
        }

        if (light.IsFirst)
            batch.Fill(Channel.Specular, Vector3.Zero);
    }

    /// <summary>Leaves the logarithm of cosⁿ α. Short loops overlap their steps better than one long chain.</summary>
    [MethodImpl(Kernel)]
    void FindHighlights(SurfaceBatch batch, int mask)
    {
        Scratch<float> power = batch[highlight], exponents = batch[shininess];
        bool mirrors = model == Lighting.Phong;
        for (int i = 0; i < batch.Count; i += Count)
        {
            Vectors normal = batch.Normal[i], toLight = batch.ToLight[i & mask], toEye = batch.ToEye[i];
            power.Store(i, mirrors ? toLight.MirroredAbout(normal).Dot(toEye) : Blinn(normal, toLight + toEye));
        }

        float share = mirrors ? 1 : 0.5f;
        for (int i = 0; i < batch.Count; i += Count)
            power.Store(i, power.Load(i).Clamped(0, 1).Log2() * (exponents.Load(i) * share));
    }

    [MethodImpl(Kernel)]
    void AddGlossy(SurfaceBatch batch, DirectLight light)
    {
        var power = batch[highlight];
        var colors = batch.Triple(highlightColor);
        for (int i = 0, mask = light.IndexMask; i < batch.Count; i += Count)
        {
            var cosine = batch.Normal[i].Dot(batch.ToLight[i & mask]);
            var strength = (cosine > 0).Keep(power.Load(i).Exp2());
            var incoming = batch.Incoming[i & mask];
            batch.Diffuse.Add(i, incoming, cosine.AtLeast(0), light.IsFirst);
            batch.Specular.Add(i, incoming * colors[i], strength, light.IsFirst);
        }
    }

    /// <summary>The square of cos α, which takes no root, and so wants half the exponent.</summary>
    [MethodImpl(Inline)]
    static Floats Blinn(Vectors normal, Vectors half) => normal.Dot(half).AtLeast(0).Squared() / half.Dot(half);
}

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
    readonly Channel highlightColor, shininess, cosTheta, highlight;
    readonly bool isConverted;

    public PhongLobe(MaterialInputs inputs, Lighting model)
    {
        this.model = model;
        ambient = inputs.Material.Ambient;
        cosTheta = inputs.Reserve(1);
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

    /// <remarks>Three short loops overlap their iterations far better than one long chain of dependent steps.</remarks>
    [MethodImpl(Kernel)]
    public void AddDirect(SurfaceBatch batch, DirectLight light)
    {
        var facing = batch[cosTheta];
        var power = batch[highlight];
        int mask = light.IndexMask;
        bool mirrors = model == Lighting.Phong;
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Normal[i];
            var toLight = batch.ToLight[i & mask];
            var toEye = batch.ToEye[i];
            var cosine = normal.Dot(toLight);
            batch.Diffuse.Add(i, batch.Incoming[i & mask], cosine.AtLeast(0), light.IsFirst);
            facing.Store(i, cosine);
            power.Store(i, mirrors ? toLight.MirroredAbout(normal).Dot(toEye) : Blinn(normal, toLight + toEye));
        }

        if (model == Lighting.Lambert)
        {
            if (light.IsFirst)
                batch.Fill(Channel.Specular, Vector3.Zero);
            return;
        }

        var exponents = batch[shininess];
        var colors = batch.Triple(highlightColor);
        for (int i = 0; i < batch.Count; i += Count)
            power.Store(i, power.Load(i).Clamped(0, 1).Log2() * exponents.Load(i));
        for (int i = 0; i < batch.Count; i += Count)
        {
            var strength = (facing.Load(i) > 0).Keep(power.Load(i).Exp2());
            batch.Specular.Add(i, batch.Incoming[i & mask] * colors[i], strength, light.IsFirst);
        }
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

    [MethodImpl(Inline)]
    static Floats Blinn(Vectors normal, Vectors half) => normal.Dot(half) / half.Dot(half).Sqrt();
}

using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>Light that arrives from all around, and how surfaces reflect it.</summary>
/// <param name="Ambient">The part that is the same from everywhere.</param>
/// <param name="Sky">The part that is not.</param>
sealed record Surroundings(Vector3 Ambient, ISky? Sky)
{
    public bool IsDark => Sky is null && Ambient == Vector3.Zero;

    /// <summary>The term ka · Ia, and the sky as a matt surface takes it.</summary>
    [MethodImpl(Kernel)]
    public void AddClassical(SurfaceBatch batch, Color? reflected)
    {
        Irradiate(batch, reflected is null ? Ambient : Vector3.Zero);
        var own = Vectors.Of(Ambient * (reflected?.Rgb ?? Vector3.Zero));
        for (int i = 0; i < batch.Count; i += Count)
        {
            var open = batch[Channel.Openness].Load(i);
            batch.Diffuse.Add(i, batch.Incoming[i], open);
            batch.Specular.Add(i, own, open);
        }
    }

    /// <summary>
    /// The split sum, with the light that bounces between microfacets put back (Fdez-Agüera 2019), so that a white
    /// surface loses nothing however rough it is.
    /// </summary>
    [MethodImpl(Kernel)]
    public void AddPhysical(SurfaceBatch batch)
    {
        var mirrored = batch.Result;
        Reflect(batch, batch.Normal, batch[Channel.Roughness]);
        batch.CopyTriple(Channel.Incoming, Channel.Result);
        Irradiate(batch, Ambient);
        SplitSum.Look(batch);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (scale, bias) = (batch[Channel.Texel].Load(i), batch[Channel.Texel + 1].Load(i));
            var (metallic, open) = (batch[Channel.Metallic].Load(i), batch[Channel.Openness].Load(i));
            var (reflectance, all) = (batch.Triple(Channel.Reflectance)[i], batch.Incoming[i] * open);
            var (once, again) = Bounces(reflectance, Microfacets.GrazingReflectance(reflectance), scale, bias);
            var (metalOnce, metalAgain) = Bounces(batch.Base[i], Floats.One, scale, bias);
            batch.Diffuse.Add(i, all, (1 - metallic) * (1 - (once + again).Greatest()));
            batch.Specular.Store(i, batch.Specular[i]
                .Plus(mirrored[i] * open, once.Lerp(metalOnce, metallic))
                .Plus(all, again.Lerp(metalAgain, metallic)));
        }
    }

    [MethodImpl(Kernel)]
    public void AddToCoat(SurfaceBatch batch)
    {
        Reflect(batch, batch.Triple(Channel.CoatNormal), batch[Channel.CoatRoughness]);
        var sum = batch.Triple(Channel.CoatLight);
        for (int i = 0; i < batch.Count; i += Count)
            sum.Add(i, batch.Incoming[i], batch[Channel.Openness].Load(i));
    }

    /// <summary>Leaves in <see cref="Channel.Incoming"/> what a matt white surface would show.</summary>
    public void Irradiate(SurfaceBatch batch, Vector3 ambient)
    {
        batch.Fill(Channel.Incoming, ambient);
        batch.CopyTriple(Channel.Normal, Channel.ToLight);
        batch.Fill(Channel.Blur, 1);
        Sky?.Add(batch);
    }

    /// <summary>The shares of light that leave after one bounce, and after several.</summary>
    [MethodImpl(Inline)]
    static (Vectors Once, Vectors Again) Bounces(Vectors headOn, Floats grazing, Floats scale, Floats bias)
    {
        var once = Vectors.Of(grazing * bias).Plus(headOn, scale);
        var kept = headOn.Lerp(Vectors.Of(grazing), Of(1f / 21)) * (1 - scale - bias);
        return (once, once * kept / (Vectors.Of(Floats.One) - kept));
    }

    [MethodImpl(Kernel)]
    void Reflect(SurfaceBatch batch, ScratchVectors normals, Scratch<float> roughnesses)
    {
        batch.Fill(Channel.Incoming, Ambient);
        for (int i = 0; i < batch.Count; i += Count)
        {
            // A rough lobe leans from the mirror direction towards the normal.
            var roughness = roughnesses.Load(i).Clamped(0, 1);
            var mirrored = ClassicalReflection.Mirror(batch.ToEye[i], normals[i]);
            batch.ToLight.Store(i, mirrored.Lerp(normals[i], roughness.Squared()).Normalized());
            batch[Channel.Blur].Store(i, roughness);
        }

        Sky?.Add(batch);
    }
}

/// <summary>Light from far away that varies with direction.</summary>
interface ISky
{
    /// <summary>
    /// Adds to <see cref="Channel.Incoming"/> the light from around <see cref="Channel.ToLight"/>, as a surface whose
    /// roughness is <see cref="Channel.Blur"/> gathers it. A roughness of 1 weighs it by the cosine, as matt paint
    /// does.
    /// </summary>
    void Add(SurfaceBatch batch);
}

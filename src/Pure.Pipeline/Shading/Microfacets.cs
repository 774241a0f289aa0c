using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>
/// The metallic-roughness model of glTF 2.0, appendix B, with its clearcoat. Each term is π times the specification's,
/// since our lights are measured by what a white surface shows.
/// </summary>
static class Microfacets
{
    /// <summary>A perfect mirror would make the highlight of a point an infinitely bright point.</summary>
    const float LeastRoughness = 0.06f;

    /// <summary>Adds the light in hand, whose indices are masked by <paramref name="varies"/>.</summary>
    [MethodImpl(Kernel)]
    public static void Add(SurfaceBatch batch, int varies, bool isFirst)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var (normal, toLight, toEye) = (batch.Normal[i], batch.ToLight[i & varies], batch.ToEye[i]);
            var (half, metallic) = ((toLight + toEye).Normalized(), batch[Channel.Metallic].Load(i));
            var light = batch.Incoming[i & varies] * normal.Dot(toLight).AtLeast(0);
            var grazing = Grazing(half.Dot(toEye));
            var reflectance = batch.Triple(Channel.Reflectance)[i];
            var insulator = reflectance.Lerp(Vectors.Of(GrazingReflectance(reflectance)), grazing);
            var metal = batch.Base[i].Lerp(Vectors.Of(Floats.One), grazing);
            var lobe = Lobe(normal, toLight, toEye, half, batch[Channel.Roughness].Load(i));
            batch.Diffuse.Add(i, light, (1 - metallic) * (1 - insulator.Greatest()), isFirst);
            batch.Specular.Add(i, light * insulator.Lerp(metal, metallic), lobe, isFirst);
        }
    }

    [MethodImpl(Kernel)]
    public static void AddToCoat(SurfaceBatch batch, int varies)
    {
        var sum = batch.Triple(Channel.CoatLight);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = batch.Triple(Channel.CoatNormal)[i];
            var toLight = batch.ToLight[i & varies];
            var toEye = batch.ToEye[i];
            var lobe =
                Lobe(normal, toLight, toEye, (toLight + toEye).Normalized(), batch[Channel.CoatRoughness].Load(i));
            sum.Add(i, batch.Incoming[i & varies], lobe * normal.Dot(toLight).AtLeast(0));
        }
    }

    /// <summary>What the varnish reflects takes the place of as much of what lies beneath.</summary>
    [MethodImpl(Kernel)]
    public static void LayCoat(SurfaceBatch batch)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var share = CoatShare(batch, i);
            batch.Diffuse.Scale(i, 1 - share);
            batch.Specular.Store(i, batch.Specular[i].Lerp(batch.Triple(Channel.CoatLight)[i], share));
        }
    }

    /// <summary>The share of light that the varnish reflects.</summary>
    [MethodImpl(Inline)]
    public static Floats CoatShare(SurfaceBatch batch, int i)
    {
        var grazing = Grazing(batch.Triple(Channel.CoatNormal)[i].Dot(batch.ToEye[i]));
        return Of(MaterialReader.Insulator).Lerp(Floats.One, grazing) * batch[Channel.CoatStrength].Load(i);
    }

    /// <summary>1 for any real material. It fades out only for one that is meant to have no highlight at all.</summary>
    [MethodImpl(Inline)]
    public static Floats GrazingReflectance(Vectors reflectance) => (reflectance.Greatest() * 50).AtMost(1);

    /// <summary>Schlick's weight of the reflectance at a grazing angle.</summary>
    [MethodImpl(Inline)]
    static Floats Grazing(Floats cosine)
    {
        var rest = (1 - cosine.Abs()).AtLeast(0);
        return rest.Squared().Squared() * rest;
    }

    /// <summary>Trowbridge and Reitz's distribution, times Smith's height-correlated visibility.</summary>
    [MethodImpl(Inline)]
    static Floats Lobe(Vectors normal, Vectors toLight, Vectors toEye, Vectors half, Floats roughness)
    {
        var alpha2 = roughness.Clamped(LeastRoughness, 1).Squared().Squared();
        var (cosLight, cosEye) = (normal.Dot(toLight).AtLeast(1e-4f), normal.Dot(toEye).Abs().AtLeast(1e-4f));
        var spread = MulAdd(normal.Dot(half).Clamped(0, 1).Squared(), alpha2 - 1, 1).Squared();
        var masking = cosLight * cosEye.Squared().Lerp(Floats.One, alpha2).Sqrt()
            + cosEye * cosLight.Squared().Lerp(Floats.One, alpha2).Sqrt();
        return alpha2 * 0.5f / (spread * masking);
    }
}

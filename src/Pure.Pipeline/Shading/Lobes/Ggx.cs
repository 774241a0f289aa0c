using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>The terms of a microfacet reflection, as in appendix B of glTF 2.0.</summary>
static class Ggx
{
    /// <summary>A perfect mirror would make the highlight of a point an infinitely bright point.</summary>
    public const float LeastRoughness = 0.06f;

    /// <summary>Schlick's (1994) weight of the grazing reflectance: F = F₀ + (F₉₀ − F₀) · (1 − cos θ)⁵.</summary>
    [MethodImpl(Inline)]
    public static Floats Schlick(Floats cosine)
    {
        var rest = (1 - cosine.Abs()).AtLeast(0);
        return rest.Squared().Squared() * rest;
    }

    /// <summary>
    /// D · V: the GGX distribution (Trowbridge and Reitz 1975; Walter et al. 2007), times Smith's height-correlated
    /// visibility (Heitz 2014).
    /// </summary>
    [MethodImpl(Inline)]
    public static Floats Highlight(Vectors normal, Vectors toLight, Vectors toEye, Vectors half, Floats roughness)
    {
        var alpha2 = roughness.Clamped(LeastRoughness, 1).Squared().Squared();
        var cosLight = normal.Dot(toLight).AtLeast(1e-4f);
        var cosEye = normal.Dot(toEye).Abs().AtLeast(1e-4f);
        var spread = MulAdd(normal.Dot(half).Clamped(0, 1).Squared(), alpha2 - 1, 1).Squared();
        var smith = cosLight * cosEye.Squared().Lerp(Floats.One, alpha2).Sqrt()
            + cosEye * cosLight.Squared().Lerp(Floats.One, alpha2).Sqrt();
        return alpha2 * 0.5f / (spread * smith);
    }
}

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>Snell's law: n₁ · sin θ₁ = n₂ · sin θ₂. A <i>ratio</i> is n₁ / n₂.</summary>
static class Snell
{
    /// <summary>A material's index of refraction. glTF writes 0 for an infinite one.</summary>
    public static float IorOf(Material material) => material.Ior >= 1 ? (float)Math.Min(material.Ior, 100) : 100;

    /// <summary>cos θ₂, or 0 where the light cannot get through.</summary>
    [MethodImpl(Inline)]
    public static Floats Cosine(Floats cosine, Floats ratio) =>
        (1 - ratio * ratio * (1 - cosine * cosine)).AtLeast(0).Sqrt();

    /// <summary>Where a line of sight goes on, given the way to the eye and the normal on the eye's side.</summary>
    [MethodImpl(Inline)]
    public static Vectors Refract(Vectors toEye, Vectors normal, Floats ratio)
    {
        var cosine = normal.Dot(toEye);
        return (toEye * -ratio).Plus(normal, ratio * cosine - Cosine(cosine, ratio)).Normalized();
    }
}

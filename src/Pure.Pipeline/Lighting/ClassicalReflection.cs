namespace Pure.Pipeline;

/// <summary>A reflection model.</summary>
public enum Lighting
{
    /// <summary>glTF's physically based microfacet model.</summary>
    Pbr,

    /// <summary>Lambert's, and a highlight by the angle between the normal and the half vector.</summary>
    BlinnPhong,

    /// <summary>Lambert's, and a highlight by the angle between the mirror direction and the eye.</summary>
    Phong,

    /// <summary>Matt: by the cosine between the normal and the light.</summary>
    Lambert,

    /// <summary>None: surfaces show their own colour and emission.</summary>
    Unlit,
}

/// <summary>One light's term of I = Σ Il · (kd · cos θ + ks · cosⁿ α).</summary>
static class ClassicalReflection
{
    /// <summary>Adds the light in hand, whose indices are masked by <paramref name="varies"/>.</summary>
    [MethodImpl(Kernel)]
    public static void Add(SurfaceBatch batch, int varies, Lighting model)
    {
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var (normal, toLight, light) = (batch.Normal[i], batch.ToLight[i & varies], batch.Incoming[i & varies]);
            var cosTheta = normal.Dot(toLight);
            batch.Diffuse.Add(i, light, cosTheta.AtLeast(0));
            if (model == Lighting.Lambert)
                continue;

            var cosAlpha = model == Lighting.Phong
                ? Phong(normal, toLight, batch.ToEye[i])
                : BlinnPhong(normal, toLight, batch.ToEye[i]);
            var highlight = (cosTheta > 0).Keep(cosAlpha.Clamped(0, 1).Pow(batch[Channel.Shininess].Load(i)));
            batch.Specular.Add(i, light * batch.Triple(Channel.Highlight)[i], highlight);
        }
    }

    [MethodImpl(Inline)]
    public static Vectors Mirror(Vectors direction, Vectors normal) => normal * (normal.Dot(direction) * 2) - direction;

    [MethodImpl(Inline)]
    static Floats Phong(Vectors normal, Vectors toLight, Vectors toEye) => Mirror(toLight, normal).Dot(toEye);

    [MethodImpl(Inline)]
    static Floats BlinnPhong(Vectors normal, Vectors toLight, Vectors toEye)
    {
        var half = toLight + toEye;
        return normal.Dot(half) / half.Dot(half).Sqrt();
    }
}

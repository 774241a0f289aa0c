namespace Pure.Pipeline.Internal.Shading;

/// <summary>One light's term of I = Σ Il · (kd · cos θ + ks · cosⁿ α).</summary>
static class ClassicalReflection
{
    /// <summary>Adds the light in hand, whose indices are masked by <paramref name="varies"/>.</summary>
    /// <remarks>Three short loops overlap their iterations far better than one long chain of dependent steps.</remarks>
    [MethodImpl(Kernel)]
    public static void Add(SurfaceBatch batch, int varies, bool isFirst, Lighting model)
    {
        var (highlight, facing) = (batch[Channel.Texel], batch[Channel.Texel + 1]);
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var (normal, toLight, toEye) = (batch.Normal[i], batch.ToLight[i & varies], batch.ToEye[i]);
            var cosTheta = normal.Dot(toLight);
            batch.Diffuse.Add(i, batch.Incoming[i & varies], cosTheta.AtLeast(0), isFirst);
            facing.Store(i, cosTheta);
            var cosAlpha = model == Lighting.Phong ? Phong(normal, toLight, toEye) : BlinnPhong(normal, toLight, toEye);
            highlight.Store(i, cosAlpha);
        }

        if (model == Lighting.Lambert && isFirst)
            batch.Fill(Channel.Specular, System.Numerics.Vector3.Zero);
        if (model == Lighting.Lambert)
            return;
        for (int i = 0; i < batch.Count; i += Lanes.Count)
            highlight.Store(i, highlight.Load(i).Clamped(0, 1).Log2() * batch[Channel.Shininess].Load(i));
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var light = batch.Incoming[i & varies] * batch.Triple(Channel.Highlight)[i];
            batch.Specular.Add(i, light, (facing.Load(i) > 0).Keep(highlight.Load(i).Exp2()), isFirst);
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

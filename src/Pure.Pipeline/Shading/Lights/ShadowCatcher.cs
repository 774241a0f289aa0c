using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>Shades a ground that is invisible but for the shadows that fall on it.</summary>
static class ShadowCatcher
{
    /// <summary>Scales the ground's alpha by the share of its light that shadows take away.</summary>
    [MethodImpl(Kernel)]
    public static void Shade(SurfaceBatch batch, Illumination illumination, BorderFade? border)
    {
        var unshaded = batch[Channel.Diffuse];
        var shaded = batch[Channel.Specular];
        batch.Fill(Channel.SkyVisibility, 1);
        illumination.GroundOcclusion?.Measure(batch, Channel.Normal);
        illumination.Environment.Irradiate(batch);
        for (int i = 0; i < batch.Count; i += Count)
        {
            unshaded.Store(i, batch.Incoming[i].Greatest());
            shaded.Store(i, batch.Incoming[i].Greatest() * batch[Channel.SkyVisibility].Load(i));
        }

        foreach (var source in illumination.Sources)
        {
            source.Arrive(batch);
            AddBrightness(batch, unshaded);
            source.Darken(batch, Channel.Normal);
            AddBrightness(batch, shaded);
        }

        var alpha = batch[Channel.Alpha];
        for (int i = 0; i < batch.Count; i += Count)
        {
            var shadow = (1 - shaded.Load(i) / unshaded.Load(i)).Clamped(0, 1);
            alpha.Store(i, alpha.Load(i) * shadow * (border?.At(batch.Position[i]) ?? Floats.One));
        }

        batch.CopyTriple(Channel.Base, Channel.Radiance);
    }

    [MethodImpl(Kernel)]
    static void AddBrightness(SurfaceBatch batch, Scratch<float> sum)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var cosine = batch.Normal[i].Dot(batch.ToLight[i]).AtLeast(0);
            sum.Store(i, MulAdd(batch.Incoming[i].Greatest(), cosine, sum.Load(i)));
        }
    }
}

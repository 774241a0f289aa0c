using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Film;

/// <summary>From any amount of light to the range from 0 to 1, still linear.</summary>
static class ToneCurves
{
    /// <summary>Keeps an infinite light from making the curves undefined.</summary>
    const float Brightest = 1e6f;

    [MethodImpl(Inline)]
    public static Vectors Map(Vectors light, ToneMap curve)
    {
        if (curve == ToneMap.None)
            return light.Saturated();
        light = light.AtLeast(default).AtMost(Vectors.Of(Of(Brightest)));
        return (curve == ToneMap.Neutral ? Neutral(light) : Aces(light)).Saturated();
    }

    /// <summary>The Khronos PBR Neutral tone mapper.</summary>
    [MethodImpl(Inline)]
    static Vectors Neutral(Vectors light)
    {
        const float Fresnel = 0.04f, Knee = 0.8f - Fresnel, Headroom = 1 - Knee, Desaturation = 0.15f;
        var least = light.Least();
        light -= Vectors.Of((least < 2 * Fresnel).Select(least - least * least * (1 / (4 * Fresnel)), Of(Fresnel)));
        var peak = light.Greatest();
        if ((peak < Knee).Bits() == All)
            return light;
        var lowered = 1 - Headroom * Headroom / (peak + (Headroom - Knee));
        var paleness = 1 - 1 / MulAdd(peak - lowered, Desaturation, 1);
        return Vectors.Select(peak < Knee, light, (light * (lowered / peak)).Lerp(Vectors.Of(lowered), paleness));
    }

    /// <summary>Stephen Hill's fit, brightened by 1 / 0.6 as glTF viewers do.</summary>
    [MethodImpl(Inline)]
    static Vectors Aces(Vectors light)
    {
        var wide = Mix(
            light * Of(1 / 0.6f), new(0.59719f, 0.35458f, 0.04823f), new(0.07600f, 0.90834f, 0.01566f),
            new(0.02840f, 0.13383f, 0.83777f));
        var toned = new Vectors(AcesCurve(wide.X), AcesCurve(wide.Y), AcesCurve(wide.Z));
        return Mix(
            toned, new(1.60475f, -0.53108f, -0.07367f), new(-0.10208f, 1.10813f, -0.00605f),
            new(-0.00327f, -0.07276f, 1.07602f));
    }

    [MethodImpl(Inline)]
    static Floats AcesCurve(Floats x) =>
        MulAdd(x, x + 0.0245786f, -0.000090537f) / MulAdd(x, MulAdd(x, 0.983729f, 0.4329510f), 0.238081f);

    [MethodImpl(Inline)]
    static Vectors Mix(Vectors color, Vector3 red, Vector3 green, Vector3 blue) =>
        new(color.Dot(Vectors.Of(red)), color.Dot(Vectors.Of(green)), color.Dot(Vectors.Of(blue)));
}

using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>The sRGB transfer function.</summary>
static class Srgb
{
    /// <summary>Up to so much light, the function is straight.</summary>
    const float Toe = 0.0031308f;

    static readonly float[] Levels = Table(256, offset: 0), Thresholds = Table(255, offset: 0.5);

    public static double ToLinear(double encoded) =>
        encoded <= 0.04045 ? encoded / 12.92 : Portable.Pow((encoded + 0.055) / 1.055, 2.4);

    public static double FromLinear(double linear) =>
        linear <= 0.0031308 ? linear * 12.92 : 1.055 * Portable.Pow(linear, 1 / 2.4) - 0.055;

    public static float Decode(byte encoded) => Levels[encoded];

    public static byte Encode(float linear)
    {
        int level = 0;
        for (int step = 128; step > 0; step /= 2)
            level += linear >= Thresholds[level + step - 1] ? step : 0;
        return (byte)level;
    }

    /// <summary>Light from 0 to 1 as three codes in one word, with red lowest.</summary>
    [MethodImpl(Inline)]
    public static Ints Encode(Vectors linear)
    {
        var codes = new Vectors(Curve(linear.X), Curve(linear.Y), Curve(linear.Z));
        if ((linear.Least() > Toe).Bits() != All)
            codes = new(WithToe(linear.X, codes.X), WithToe(linear.Y, codes.Y), WithToe(linear.Z, codes.Z));
        return codes.X.ToInts() | codes.Y.ToInts() << 8 | codes.Z.ToInts() << 16;
    }

    [MethodImpl(Inline)]
    static Floats WithToe(Floats linear, Floats curve) =>
        (linear > Toe).Select(curve, MulAdd(linear, 255 * 12.92f, 0.5f));

    /// <summary>A code plus one half, by a polynomial in the light's square root that is within 0.09 of it.</summary>
    [MethodImpl(Inline)]
    static Floats Curve(Floats linear)
    {
        // The even and the odd powers are summed while the root is still being taken.
        var high = MulAdd(linear, -148.989026f, -905.950652f);
        var even = MulAdd(linear, MulAdd(linear, high, -419.630939f), 0.5f - 10.4203252f);
        var odd = MulAdd(linear, MulAdd(linear, 573.367261f, 773.317196f), 393.295773f);
        return MulAdd(linear.Sqrt(), odd, even);
    }

    static float[] Table(int length, double offset)
    {
        var table = new float[length];
        for (int level = 0; level < length; level++)
            table[level] = (float)ToLinear((level + offset) / 255);
        return table;
    }
}

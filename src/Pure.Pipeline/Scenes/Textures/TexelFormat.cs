using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Scenes.Textures;

/// <summary>What a set of mipmaps takes from a texture's pixels.</summary>
enum TexelKind
{
    /// <summary>Red, green and blue as sRGB colours.</summary>
    Color,

    /// <summary>Red, green and blue as plain numbers.</summary>
    Numbers,

    /// <summary>Alpha, in the first channel.</summary>
    Alpha,
}

/// <summary>
/// A texel is three channels of ten bits in one word. Each holds a pixel's 8-bit code times four, so a texture's own
/// pixels are exact and their averages are right to an eighth of a code.
/// </summary>
static class TexelFormat
{
    const int Bits = 10, Mask = (1 << Bits) - 1;
    const float Full = 4 * 255;

    /// <summary>Where sRGB's straight part ends, as a channel's value and as light (IEC 61966-2-1).</summary>
    const float Toe = 0.04045f * Full, ToeLight = 0.0031308f, ToeSlope = 12.92f;

    /// <summary>The texels of pixels, which have red in their lowest byte.</summary>
    [MethodImpl(Inline)]
    public static Ints FromPixels(Ints pixels, TexelKind kind) => kind == TexelKind.Alpha
        ? pixels >>> 24 << 2
        : (pixels & Of(0xFF)) << 2 | (pixels & Of(0xFF00)) << 4 | (pixels & Of(0xFF_0000)) << 6;

    /// <summary>The light or the numbers, from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public static Vectors Decode(Ints texels, bool isColor) =>
        new(Decode(texels, 0, isColor), Decode(texels, 1, isColor), Decode(texels, 2, isColor));

    [MethodImpl(Inline)]
    public static Floats Decode(Ints texels, int channel, bool isColor)
    {
        var value = (texels >> Bits * channel & Of(Mask)).ToFloats();
        return isColor ? ToLight(value) : value * (1 / Full);
    }

    /// <summary>A channel's bits as a number, without shifting them down.</summary>
    [MethodImpl(Inline)]
    public static Floats InPlace(Ints texels, int channel) => (texels & Of(Mask << Bits * channel)).ToFloats();

    /// <summary>What brings that to the range from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public static float UnitInPlace(int channel) => 1 / Full / (1 << Bits * channel);

    [MethodImpl(Inline)]
    public static Ints Encode(Vectors values, bool isColor) =>
        Encode(values.X, isColor) | Encode(values.Y, isColor) << Bits | Encode(values.Z, isColor) << 2 * Bits;

    /// <summary>The mean of four texels of plain numbers. The middle channel is summed apart, to leave room.</summary>
    [MethodImpl(Inline)]
    public static Ints Mean(Ints a, Ints b, Ints c, Ints d) =>
        Mean(a, b, c, d, Mask | Mask << 2 * Bits, 2 | 2 << 2 * Bits) | Mean(a, b, c, d, Mask << Bits, 2 << Bits);

    [MethodImpl(Inline)]
    static Ints Mean(Ints a, Ints b, Ints c, Ints d, int channels, int halves)
    {
        var mask = Of(channels);
        return (a & mask) + (b & mask) + (c & mask) + (d & mask) + halves >>> 2 & mask;
    }

    /// <summary>sRGB's curve by a minimax polynomial, which is within 0.013 of a code and exact for white.</summary>
    [MethodImpl(Inline)]
    static Floats ToLight(Floats value)
    {
        var high = MulAdd(value, MulAdd(value, 7.54729531e-14f / 1024, -6.97649993e-11f / 256), 3.96937594e-8f / 64);
        var low = MulAdd(value, MulAdd(value, high, 8.02884642e-6f / 16), 1.27166248e-4f / 4);
        return (value > Toe).Select(MulAdd(value, low, 9.28451016e-4f), value * (1 / (ToeSlope * Full)));
    }

    [MethodImpl(Inline)]
    static Ints Encode(Floats value, bool isColor)
    {
        if (isColor)
            value = (value > ToeLight).Select(MulAdd(value.Pow(Of(1 / 2.4f)), 1.055f, -0.055f), value * ToeSlope);
        return MulAdd(value, Full, 0.5f).AtMost(Full).ToInts();
    }
}

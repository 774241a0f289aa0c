namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>Universal ASTC, the finer of Basis Universal's two formats (Khronos Data Format Specification).</summary>
static class Uastc
{
    public static readonly BlockFormat Format = new(16, Decode);

    const int Alpha = 3, MostValues = 18;

    /// <summary>The specification's colour for a block that is not valid.</summary>
    static readonly Rgba Magenta = new(255, 0, 255);

    [MethodImpl(Kernel)]
    static void Decode(ReadOnlySpan<byte> block, Span<Rgba> texels)
    {
        var bits = new BlockBits(block);
        if (UastcMode.Of(block[0]) is not { } mode)
        {
            texels.Fill(bits.Read(UastcMode.SolidWordBits) == UastcMode.SolidWord
                ? new((byte)bits.Read(8), (byte)bits.Read(8), (byte)bits.Read(8), (byte)bits.Read(8))
                : Magenta);
            return;
        }

        bits.Read(mode.WordBits + mode.HintBits);
        int pattern = bits.Read(mode.Subsets switch { 1 => 0, 2 => 5, _ => 4 });
        if (pattern >= mode.Partitions.Length)
        {
            texels.Fill(Magenta);
            return;
        }

        var partition = mode.Partitions[pattern];
        int ownChannel = mode is { IsDualPlane: true, Channels: > 2 } ? bits.Read(2) : Alpha;
        Span<ulong> endpoints = stackalloc ulong[6];
        bits = ReadEndpoints(bits, mode, endpoints);
        for (int texel = 0; texel < BlockPixels.Texels; texel++)
        {
            int stored = partition.StoredBits(texel, mode.WeightBits);
            int weight = mode.Weights[bits.Read(stored)];
            ulong low = endpoints[2 * partition.SubsetOf(texel)];
            ulong high = endpoints[2 * partition.SubsetOf(texel) + 1];
            texels[texel] = Narrow(mode.IsDualPlane
                ? WideColor.Mix(low, high, weight, ownChannel, mode.Weights[bits.Read(stored)])
                : WideColor.Mix(low, high, weight));
        }
    }

    /// <summary>(257 · mix + 32) / 2¹⁴ in each channel, in two steps that stay within 16 bits.</summary>
    [MethodImpl(Inline)]
    static Rgba Narrow(ulong mix) =>
        WideColor.ToRgba(mix + (mix + 32 * WideColor.EachChannel >> 8 & WideColor.LowBytes) >> 6);

    /// <summary>Reads the low and the high endpoint of each subset, and returns the bits after them.</summary>
    [MethodImpl(Kernel)]
    static BlockBits ReadEndpoints(BlockBits bits, UastcMode mode, Span<ulong> endpoints)
    {
        var range = mode.Range;
        Span<byte> digits = stackalloc byte[MostValues + 2];
        int count = 2 * mode.Channels * mode.Subsets;
        if (range.Radix == 3)
        {
            // Five digits of base 3 share eight bits, and fewer take fewer.
            ReadOnlySpan<byte> bitsOfTrits = [0, 2, 4, 5, 7, 8];
            for (int i = 0; i < count; i += 5)
                Split(bits.Read(bitsOfTrits[Math.Min(5, count - i)]), 3, digits.Slice(i, 5));
        }
        else if (range.Radix == 5)
        {
            for (int i = 0; i < count; i += 3)
                Split(bits.Read(7), 5, digits.Slice(i, 3));
        }

        const ulong Grey = 0x0001_0001_0001;
        for (int subset = 0, i = 0; subset < mode.Subsets; subset++)
        {
            ulong low = mode.Channels == 3 ? WideColor.Channel(Alpha, byte.MaxValue) : 0;
            ulong high = low;
            for (int channel = 0; channel < mode.Channels; channel++, i += 2)
            {
                ulong unit = mode.Channels > 2 ? WideColor.Channel(channel, 1)
                    : channel == 0 ? Grey
                    : WideColor.Channel(Alpha, 1);
                low += unit * range.Levels[digits[i] << range.Bits | bits.Read(range.Bits)];
                high += unit * range.Levels[digits[i + 1] << range.Bits | bits.Read(range.Bits)];
            }

            endpoints[2 * subset] = low;
            endpoints[2 * subset + 1] = high;
        }

        return bits;
    }

    [MethodImpl(Inline)]
    static void Split(int number, int radix, Span<byte> digits)
    {
        for (int i = 0; i < digits.Length; i++, number /= radix)
            digits[i] = (byte)(number % radix);
    }
}

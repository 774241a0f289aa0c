using System.Numerics;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>BC7, which the Khronos Data Format Specification describes as BPTC.</summary>
static class Bc7
{
    public static readonly BlockFormat Format = new(16, Decode);

    const int Alpha = 3;

    static readonly Mode[] Modes =
    [
        new(3, 4, 0, 4, 0, LowBits.OfEndpoint, 3, 0),
        new(2, 6, 0, 6, 0, LowBits.OfSubset, 3, 0),
        new(3, 6, 0, 5, 0, LowBits.None, 2, 0),
        new(2, 6, 0, 7, 0, LowBits.OfEndpoint, 2, 0),
        new(1, 0, 2, 5, 6, LowBits.None, 2, 3),
        new(1, 0, 2, 7, 8, LowBits.None, 2, 2),
        new(1, 0, 0, 7, 7, LowBits.OfEndpoint, 4, 0),
        new(2, 6, 0, 5, 5, LowBits.OfEndpoint, 2, 0),
    ];

    /// <summary>Which endpoints share one more bit below all their channels.</summary>
    enum LowBits { None, OfEndpoint, OfSubset }

    [MethodImpl(Kernel)]
    static void Decode(ReadOnlySpan<byte> block, Span<Rgba> texels)
    {
        if (block[0] == 0)
        {
            texels.Clear();
            return;
        }

        int number = BitOperations.TrailingZeroCount(block[0]);
        var mode = Modes[number];
        var bits = new BlockBits(block);
        bits.Read(number + 1);
        var partition = mode.Partitions[bits.Read(mode.PartitionBits)];
        int rotation = bits.Read(mode.RotationBits);
        bool swapsWeights = number == 4 && bits.Read(1) == 1;
        Span<ulong> endpoints = stackalloc ulong[2 * mode.Subsets];
        ReadEndpoints(ref bits, mode, endpoints);

        Span<int> first = stackalloc int[BlockPixels.Texels];
        for (int texel = 0; texel < first.Length; texel++)
            first[texel] = ReadWeight(ref bits, partition, texel, mode.WeightBits);
        for (int texel = 0; texel < first.Length; texel++)
        {
            int second = mode.SecondWeightBits == 0
                ? first[texel]
                : ReadWeight(ref bits, partition, texel, mode.SecondWeightBits);
            ulong mix = WideColor.Mix(
                endpoints[2 * partition.SubsetOf(texel)], endpoints[2 * partition.SubsetOf(texel) + 1],
                swapsWeights ? second : first[texel], Alpha, swapsWeights ? first[texel] : second);
            var color = WideColor.ToRgba(mix + 32 * WideColor.EachChannel >> 6);
            texels[texel] = rotation switch
            {
                0 => color,
                1 => color with { R = color.A, A = color.R },
                2 => color with { G = color.A, A = color.G },
                _ => color with { B = color.A, A = color.B },
            };
        }
    }

    /// <summary>The nearest number of 64ths.</summary>
    [MethodImpl(Inline)]
    static int ReadWeight(ref BlockBits bits, Partition partition, int texel, int weightBits)
    {
        int most = (1 << weightBits) - 1;
        return (64 * bits.Read(partition.StoredBits(texel, weightBits)) + most / 2) / most;
    }

    static void ReadEndpoints(ref BlockBits bits, Mode mode, Span<ulong> endpoints)
    {
        for (int channel = 0; channel <= Alpha; channel++)
        {
            foreach (ref ulong endpoint in endpoints)
                endpoint |= WideColor.Channel(channel, bits.Read(mode.BitsOf(channel)));
        }

        int more = mode.LowBits == LowBits.None ? 0 : 1;
        for (int i = 0, lowBit = 0; i < endpoints.Length; i++)
        {
            if (mode.LowBits != LowBits.OfSubset || i % 2 == 0)
                lowBit = bits.Read(more);
            ulong stored = endpoints[i];
            endpoints[i] = 0;
            for (int channel = 0; channel <= Alpha; channel++)
            {
                int value = (ushort)(stored >> 16 * channel) << more | lowBit;
                int length = mode.BitsOf(channel);
                int level = length == 0 ? byte.MaxValue : BlockBits.Replicate(value, length + more, 8);
                endpoints[i] |= WideColor.Channel(channel, level);
            }
        }
    }

    sealed record Mode(
        int Subsets, int PartitionBits, int RotationBits, int ColorBits, int AlphaBits, LowBits LowBits, int WeightBits,
        int SecondWeightBits)
    {
        public int BitsOf(int channel) => channel == Alpha ? AlphaBits : ColorBits;

        public Partition[] Partitions =>
            Subsets switch { 1 => Partition.OfOne, 2 => Partition.Bc7OfTwo, _ => Partition.Bc7OfThree };
    }
}

using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.WebP;

/// <summary>
/// Reads a lossless WebP stream (RFC 9649) as far as its number of groups of prefix codes. The decoder reserves some
/// 30 KB for each before it reads any, and thirty bytes can ask for 65,536.
/// </summary>
ref struct LosslessWebP(ReadOnlySpan<byte> stream)
{
    /// <summary>The reference encoder writes at most 2,600 groups. Each has five codes of four bits or more.</summary>
    const int MostGroups = 4096, LeastBitsOfGroup = 20;

    const int Literals = 256, CopyLengths = 24, CopyDistances = 40, MostCacheBits = 11, LongestCode = 15;

    readonly ReadOnlySpan<byte> stream = stream;
    long position;

    enum Transform { Predictor, Color, SubtractGreen, Palette }

    readonly long BitsLeft => 8L * stream.Length - position;

    public void CheckGroups(int width, int height)
    {
        for (int seen = 0; Read(1) == 1;)
        {
            int transform = Read(2);
            if ((seen & 1 << transform) != 0)
                throw ImageFault.Damaged("it repeats a transform");
            seen |= 1 << transform;
            width = Skip((Transform)transform, width, height);
        }

        ReadCacheSize();
        int groups = Read(1) == 1 ? ReadBlocks(width, height) + 1 : 1;
        if (groups > Math.Min(MostGroups, BitsLeft / LeastBitsOfGroup))
            throw ImageFault.Damaged($"it promises {Wording.Count(groups, "group")} of codes");
    }

    static int Shrunk(int length, int bits) => (length + (1 << bits) - 1) >> bits;

    /// <summary>Returns the width of what follows, which is less if a small palette packs the pixels.</summary>
    int Skip(Transform transform, int width, int height)
    {
        if (transform is Transform.Predictor or Transform.Color)
            ReadBlocks(width, height);
        if (transform != Transform.Palette)
            return width;
        int colors = Read(8) + 1;
        ReadImage(colors);
        return Shrunk(width, colors switch { <= 2 => 3, <= 4 => 2, <= 16 => 1, _ => 0 });
    }

    /// <summary>Reads an image that has a pixel for each square block of the whole.</summary>
    int ReadBlocks(int width, int height)
    {
        int bits = Read(3) + 2;
        return ReadImage(Shrunk(width, bits) * Shrunk(height, bits));
    }

    /// <summary>Returns the greatest red · 256 + green. Copies and the cache only repeat earlier pixels.</summary>
    int ReadImage(int pixels)
    {
        var first = ReadCode(Literals + CopyLengths + ReadCacheSize());
        var red = ReadCode(Literals);
        var blue = ReadCode(Literals);
        var alpha = ReadCode(Literals);
        var distance = ReadCode(CopyDistances);
        int greatest = 0;
        for (; pixels > 0; pixels--)
        {
            int symbol = Read(first);
            if (symbol < Literals)
            {
                greatest = Math.Max(greatest, Read(red) << 8 | symbol);
                Read(blue);
                Read(alpha);
            }
            else if (symbol < Literals + CopyLengths)
            {
                pixels -= ReadExtent(symbol - Literals) - 1;
                ReadExtent(Read(distance));
            }
        }

        return greatest;
    }

    int ReadExtent(int symbol) => 1 + (symbol < 4 ? symbol : (2 + symbol % 2 << symbol / 2 - 1) + Read(symbol / 2 - 1));

    int ReadCacheSize() =>
        Read(1) == 0 ? 0
        : Read(4) is > 0 and <= MostCacheBits and var bits ? 1 << bits
        : throw ImageFault.Damaged("its colour cache has no valid size");

    PrefixCode ReadCode(int symbols)
    {
        var lengths = new int[Math.Max(symbols, Literals)];
        if (Read(1) == 0)
            return ReadLengths(lengths.AsSpan(0, symbols));
        bool hasTwo = Read(1) == 1;
        lengths[Read(Read(1) == 1 ? 8 : 1)] = 1;
        if (hasTwo)
            lengths[Read(8)] = 1;
        return new(lengths.AsSpan(0, symbols));
    }

    PrefixCode ReadLengths(Span<int> lengths)
    {
        const int RepeatLast = 16, FewZeros = 17;
        ReadOnlySpan<byte> order = WebPWriter.CodeLengthOrder;
        var lengthsOfLengths = new int[order.Length];
        foreach (int symbol in order[..(Read(4) + 4)])
            lengthsOfLengths[symbol] = Read(3);
        var code = new PrefixCode(lengthsOfLengths);
        int left = Read(1) == 0 ? lengths.Length : 2 + Read(2 + 2 * Read(3));
        for (int at = 0, last = 8; at < lengths.Length && left > 0; left--)
        {
            var (length, run) = Read(code) switch
            {
                < RepeatLast and var plain => (plain, 1),
                RepeatLast => (last, 3 + Read(2)),
                FewZeros => (0, 3 + Read(3)),
                _ => (0, 11 + Read(7)),
            };
            lengths[at..Math.Min(lengths.Length, at + run)].Fill(length);
            at += run;
            last = length > 0 ? length : last;
        }

        return new(lengths);
    }

    int Read(PrefixCode code)
    {
        if (code.Symbols is [var only])
            return only;
        for (int length = 1, rank = 0, shorter = 0; length <= LongestCode; length++)
        {
            rank = 2 * rank + Read(1);
            if (rank < code.Counts[length])
                return code.Symbols[shorter + rank];
            rank -= code.Counts[length];
            shorter += code.Counts[length];
        }

        throw ImageFault.Damaged("it uses a code that it does not define");
    }

    int Read(int bits)
    {
        if (bits > BitsLeft)
            throw ImageFault.CutOff();
        int value = 0;
        for (int bit = 0; bit < bits; bit++, position++)
            value |= (stream[(int)(position / 8)] >> (int)(position % 8) & 1) << bit;
        return value;
    }

    /// <summary>A canonical code: the symbols from the shortest on, and how many have each length.</summary>
    sealed class PrefixCode
    {
        public readonly List<int> Symbols = [];
        public readonly int[] Counts = new int[LongestCode + 1];

        public PrefixCode(ReadOnlySpan<int> lengths)
        {
            for (int length = 1; length <= LongestCode; length++)
            {
                for (int symbol = 0; symbol < lengths.Length; symbol++)
                {
                    if (lengths[symbol] == length)
                        Symbols.Add(symbol);
                }

                Counts[length] = lengths.Count(length);
            }
        }
    }
}

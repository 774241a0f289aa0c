using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>A Huffman code as a table with an entry for each value of as many bits as its longest word has.</summary>
sealed class BasisCode
{
    readonly Entry[] entries;

    public BasisCode(ReadOnlySpan<byte> lengths)
    {
        int longest = 0;
        foreach (byte length in lengths)
            longest = Math.Max(longest, length);
        entries = new Entry[1 << longest];

        var words = Huffman.ReversedWords(lengths);
        for (int symbol = 0; symbol < words.Length; symbol++)
        {
            var word = words[symbol];
            for (int bits = word.Bits; word.Length > 0 && bits < entries.Length; bits += 1 << word.Length)
            {
                entries[bits] = entries[bits].Length == 0
                    ? new((ushort)symbol, word.Length)
                    : throw ImageFault.Damaged("a Huffman table has too many words");
            }
        }
    }

    [MethodImpl(Inline)] public Entry Find(int bits) => entries[bits & entries.Length - 1];

    public readonly record struct Entry(ushort Symbol, ushort Length);
}

/// <summary>Reads a part of a BasisLZ stream from the lowest bit up (KTX 2.0, "BasisLZ/ETC1S Bitstream").</summary>
ref struct BasisBits(ReadOnlySpan<byte> bytes)
{
    readonly ReadOnlySpan<byte> bytes = bytes;
    long position;

    /// <summary>Reads up to 16 bits.</summary>
    [MethodImpl(Inline)]
    public int Read(int count)
    {
        int value = Peek() & (1 << count) - 1;
        position += count;
        return value;
    }

    [MethodImpl(Inline)]
    public int Read(BasisCode code)
    {
        var entry = code.Find(Peek());
        position += entry.Length;
        return entry.Length > 0 ? entry.Symbol : throw Undefined();
    }

    /// <summary>Reads a number in groups of so many bits, each followed by a bit that says if there are more.</summary>
    public int ReadInGroups(int groupBits)
    {
        int value = 0;
        for (int shift = 0; shift + groupBits <= 28; shift += groupBits)
        {
            value |= Read(groupBits) << shift;
            if (Read(1) == 0)
                return value;
        }

        throw ImageFault.Damaged("a run is too long");
    }

    /// <summary>Reads the lengths of a code's words, which are in runs and in a small code of their own.</summary>
    public BasisCode ReadCode()
    {
        const int FewZeros = 17, ManyZeros = 18, FewRepeats = 19, ManyRepeats = 20;
        ReadOnlySpan<byte> order = [17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16];
        var lengths = new byte[Read(14)];
        if (lengths.Length == 0)
            return new(lengths);
        var ownLengths = new byte[order.Length];
        int stated = Read(5);
        foreach (byte symbol in stated <= order.Length ? order[..stated] : throw InvalidTable())
            ownLengths[symbol] = (byte)Read(3);

        var ownCode = new BasisCode(ownLengths);
        for (int at = 0; at < lengths.Length;)
        {
            int last = at > 0 ? lengths[at - 1] : 0;
            var (length, run) = Read(ownCode) switch
            {
                FewZeros => (0, 3 + Read(3)),
                ManyZeros => (0, 11 + Read(7)),
                FewRepeats => (last, 3 + Read(2)),
                ManyRepeats => (last, 7 + Read(7)),
                var plain => (plain, 1),
            };
            if (run > lengths.Length - at)
                throw InvalidTable();
            lengths.AsSpan(at, run).Fill((byte)length);
            at += run;
        }

        return new(lengths);
    }

    /// <summary>Throws if more was read than there is. Until then, bits beyond the end are zeros.</summary>
    public readonly void CheckEnd()
    {
        if (position > 8L * bytes.Length)
            throw ImageFault.CutOff();
    }

    static InvalidDataException Undefined() => ImageFault.Damaged("it uses a Huffman word that it does not define");

    static InvalidDataException InvalidTable() => ImageFault.Damaged("a Huffman table is not valid");

    static uint LastBytes(ReadOnlySpan<byte> bytes, long start)
    {
        uint word = 0;
        for (long at = start; at < bytes.Length; at++)
            word |= (uint)bytes[(int)at] << 8 * (int)(at - start);
        return word;
    }

    [MethodImpl(Inline)]
    readonly int Peek()
    {
        long start = position >> 3;
        uint word = start + 4 <= bytes.Length
            ? BinaryPrimitives.ReadUInt32LittleEndian(bytes.Slice((int)start, 4))
            : LastBytes(bytes, start);
        return (int)(word >> (int)(position & 7));
    }
}

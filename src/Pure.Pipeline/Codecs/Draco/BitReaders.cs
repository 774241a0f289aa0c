using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>Plain bits, lowest first. Past the end there are zeros, so check <see cref="BytesUsed"/> after.</summary>
sealed class PackedBits(ReadOnlyMemory<byte> bytes)
{
    ulong window;
    int bitsInWindow;
    long bytesLoaded;

    public long BytesUsed => bytesLoaded - bitsInWindow / 8;

    /// <summary>Reads up to 32 bits.</summary>
    [MethodImpl(Inline)]
    public uint Read(int width)
    {
        if (bitsInWindow < width)
            LoadWord();
        uint value = (uint)(window & ((1UL << width) - 1));
        window >>= width;
        bitsInWindow -= width;
        return value;
    }

    void LoadWord()
    {
        var rest = bytes.Span[(int)Math.Min(bytesLoaded, bytes.Length)..];
        if (!BinaryPrimitives.TryReadUInt32LittleEndian(rest, out uint word))
            word = BinaryPrimitives.ReadUInt32LittleEndian([.. rest, 0, 0, 0, 0]);
        window |= (ulong)word << bitsInWindow;
        bitsInWindow += 32;
        bytesLoaded += 4;
    }
}

/// <summary>Bits of which most are alike, under binary rANS: the specification's RabsDescRead.</summary>
sealed class RansBits
{
    const uint LeastState = 4096, Precision = 256;

    readonly ReadOnlyMemory<byte> bytes;
    readonly uint oddsOfOne;
    uint state;
    int unread;

    public RansBits(DracoReader reader)
    {
        oddsOfOne = Precision - reader.Byte();
        (state, bytes) = RansSymbols.Start(reader, LeastState);
        unread = bytes.Length;
    }

    [MethodImpl(Inline)]
    public bool Read()
    {
        if (state < LeastState && unread > 0)
            state = state * 256 + bytes.Span[--unread];
        uint slot = state % Precision, ones = state / Precision * oddsOfOne;
        bool bit = slot < oddsOfOne;
        state = bit ? ones + slot : state - ones - oddsOfOne;
        return bit;
    }
}

using System.Buffers.Binary;

namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>Packs bits into bytes from the lowest bit up, as deflate, GIF and WebP do.</summary>
/// <param name="bytes">Room for all the bits, and eight bytes more.</param>
ref struct BitWriter(Span<byte> bytes)
{
    readonly Span<byte> bytes = bytes;
    ulong pending;
    int pendingCount, position;

    public readonly long BitCount => 8L * position + pendingCount;

    /// <summary>All that was written, with zeros to the end of the last byte.</summary>
    public readonly Span<byte> Written => bytes[..(position + (pendingCount + 7) / 8)];

    /// <summary>Writes up to 56 bits.</summary>
    [MethodImpl(Inline)]
    public void Write(ulong value, int count)
    {
        // Storing a whole word each time is quicker than asking whether a byte is full.
        pending |= value << pendingCount;
        pendingCount += count;
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.Slice(position, 8), pending);
        position += pendingCount >> 3;
        pending >>= pendingCount & ~7;
        pendingCount &= 7;
    }

    [MethodImpl(Inline)] public void Write(int value, int count) => Write((ulong)(uint)value, count);

    [MethodImpl(Inline)] public void Write(Codeword word) => Write(word.Bits, word.Length);

    [MethodImpl(Inline)]
    public void Write(Codeword first, Codeword second) =>
        Write(first.Bits | (ulong)second.Bits << first.Length, first.Length + second.Length);

    /// <summary>Writes the first bits of what another writer wrote.</summary>
    public void Append(ReadOnlySpan<byte> written, long bitCount)
    {
        for (; bitCount >= 32; bitCount -= 32, written = written[4..])
            Write((ulong)BinaryPrimitives.ReadUInt32LittleEndian(written), 32);
        for (; bitCount > 0; bitCount -= 8, written = written[1..])
            Write(written[0], (int)Math.Min(bitCount, 8));
    }
}

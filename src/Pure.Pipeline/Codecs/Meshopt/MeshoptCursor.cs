namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>Reads the body of a stream, which lies between its header byte and its tail.</summary>
ref struct MeshoptCursor
{
    readonly ReadOnlySpan<byte> beforeTail;
    int offset = 1;

    public MeshoptCursor(ReadOnlySpan<byte> stream, byte header, int tailLength)
    {
        if (stream.Length <= tailLength)
            throw BadFileException.AtByte(stream.Length, "the data ends too soon");
        if (stream[0] != header)
            throw BadFileException.AtByte(0, $"the header is 0x{stream[0]:x2}, not 0x{header:x2}");
        beforeTail = stream[..^tailLength];
    }

    [MethodImpl(Inline)]
    public byte Byte() => offset < beforeTail.Length ? beforeTail[offset++] : throw Fail("the data ends too soon");

    [MethodImpl(Inline)]
    public ReadOnlySpan<byte> Take(int length)
    {
        if (length > beforeTail.Length - offset)
            throw Fail("the data ends too soon");
        offset += length;
        return beforeTail.Slice(offset - length, length);
    }

    public uint Varint() => Leb128.Read(beforeTail, ref offset);

    public readonly void ExpectEnd()
    {
        if (offset != beforeTail.Length)
            throw Fail("the data goes on after its last element");
    }

    public readonly BadFileException Fail(string cause) => BadFileException.AtByte(offset, cause);
}

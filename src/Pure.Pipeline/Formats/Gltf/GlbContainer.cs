using System.Buffers.Binary;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>The binary wrapping of glTF: a header, a chunk of JSON and perhaps a chunk of data.</summary>
static class GlbContainer
{
    const int HeaderLength = 12, ChunkHeaderLength = 8;

    public static bool Recognizes(Source source) => source.Head.StartsWith("glTF"u8);

    /// <summary>The total length in the header is often stale, so only the chunks' own lengths count.</summary>
    public static (ReadOnlyMemory<byte> Json, ReadOnlyMemory<byte>? Binary) Split(ReadOnlyMemory<byte> file)
    {
        if (file.Length < HeaderLength + ChunkHeaderLength)
            throw BadFileException.AtByte(file.Length, "the file ends inside its header");
        if (BinaryPrimitives.ReadUInt32LittleEndian(file.Span[4..]) is not 2 and var version)
            throw BadFileException.AtByte(4, $"only version 2 of glTF can be read, not version {version}");

        var json = Chunk(file, HeaderLength, "JSON"u8)
            ?? throw BadFileException.AtByte(16, "the first chunk is not JSON");
        int next = HeaderLength + ChunkHeaderLength + json.Length;
        return (json, Chunk(file, next, "BIN\0"u8) ?? Chunk(file, (next + 3) & ~3, "BIN\0"u8));
    }

    static ReadOnlyMemory<byte>? Chunk(ReadOnlyMemory<byte> file, int offset, ReadOnlySpan<byte> type)
    {
        int left = file.Length - offset - ChunkHeaderLength;
        if (left < 0 || !file.Span[(offset + 4)..].StartsWith(type))
            return null;
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(file.Span[offset..]);
        return length <= left
            ? file.Slice(offset + ChunkHeaderLength, (int)length)
            : throw BadFileException.AtByte(offset, $"the file is cut short: a chunk of {length} bytes has {left}");
    }
}

using System.Buffers.Binary;
using System.IO.Compression;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>One compressed file (RFC 1952). It stands where the model would, so its textures lie beside it.</summary>
static class GzipFormat
{
    const int LongestPadding = 16 * 1024;

    public static ModelFormat Format { get; } = new("gz", [".gz", ".tgz"], Recognizes, Read) { IsArchive = true };

    /// <summary>Bytes that no model ends in.</summary>
    static ReadOnlySpan<byte> EndMark => "\0the end of the last member\0"u8;

    static bool Recognizes(Source source) => source.Head is [0x1F, 0x8B, 8, ..];

    static Model Read(Source source, ReadContext context)
    {
        string name = Path.GetFileName(source.Name);
        if (name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
            name = name[..^".gz".Length];
        using var content = new Source(name, Inflate(source.Bytes.Span, context));
        return context.ReadPacked(content, context.Entry == name ? null : context.Entry);
    }

    /// <summary>
    /// .NET takes a stream that is cut short for a whole one. So a member of our own is added, which is reached only
    /// if all before it are whole. Padding hides it, but then the length in the file's own trailer tells.
    /// </summary>
    static ReadOnlyMemory<byte> Inflate(ReadOnlySpan<byte> packed, ReadContext context)
    {
        var damage = BadFileException.AtByte(packed.Length, "the gzip archive is cut short or damaged");
        long statedLength = packed.Length < 4 ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(packed[^4..]);
        try
        {
            using var stream = new GZipStream(WithEndMark(packed), CompressionMode.Decompress);
            var unpacked = Unpacking.ReadToEnd(stream, statedLength + EndMark.Length, context);
            var bytes = unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
            return bytes.Span.EndsWith(EndMark) ? bytes[..^EndMark.Length]
                : HasTrailer(packed, bytes.Length) ? bytes
                : throw damage;
        }
        catch (InvalidDataException)
        {
            throw damage;
        }
    }

    static MemoryStream WithEndMark(ReadOnlySpan<byte> packed)
    {
        var marked = new MemoryStream(packed.Length + 4 * EndMark.Length);
        marked.Write(packed);
        using (var member = new GZipStream(marked, CompressionLevel.NoCompression, leaveOpen: true))
            member.Write(EndMark);
        marked.Position = 0;
        return marked;
    }

    static bool HasTrailer(ReadOnlySpan<byte> packed, int length)
    {
        Span<byte> trailer = stackalloc byte[4];
        BinaryPrimitives.WriteInt32LittleEndian(trailer, length);
        return packed[Math.Max(0, packed.Length - LongestPadding)..].IndexOf(trailer) >= 0;
    }
}

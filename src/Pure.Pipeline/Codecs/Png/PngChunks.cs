using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>What the samples of a pixel are.</summary>
enum ColorType : byte
{
    Grey = 0,
    Rgb = 2,
    Indexed = 3,
    GreyAlpha = 4,
    Rgba = 6,
}

/// <summary>The chunks of a PNG file that decide its pixels (PNG, sections 5 and 11).</summary>
sealed class PngChunks
{
    public PngChunks(ReadOnlyMemory<byte> file)
    {
        const int LengthTypeAndCrc = 12;
        if (!file.Span.StartsWith(Signature))
            throw ImageFault.Damaged(4, "its signature was changed, as by a transfer as text");

        // A file that stops between two chunks may still have all its pixels.
        for (long at = Signature.Length; at < file.Length;)
        {
            long length = BinaryPrimitives.ReadUInt32BigEndian(file.Part(at, 4).Span);
            var chunk = file.Part(at + 4, length + 8);
            var type = chunk.Span[..4];
            if (type.SequenceEqual("IEND"u8))
                break;
            if (type.SequenceEqual("IDAT"u8))
                Data.Add(chunk[4..^4]); // Its zlib stream has a checksum of its own.
            else if (type.SequenceEqual("IHDR"u8) && Width == 0)
                ReadHeader(Checked(chunk, at).Span, at);
            else if (type.SequenceEqual("PLTE"u8))
                Palette = Checked(chunk, at);
            else if (type.SequenceEqual("tRNS"u8))
                Transparency = Checked(chunk, at);
            else if (type.SequenceEqual("CgBI"u8))
                throw ImageFault.Unsupported("Apple's variant of PNG");
            at += length + LengthTypeAndCrc;
        }

        if (Width == 0)
            throw ImageFault.Damaged("it has no header");
        if (Type == ColorType.Indexed && Palette.IsEmpty)
            throw ImageFault.Damaged("it has no palette");
    }

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 13, 10, 26, 10];

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The bits of a sample.</summary>
    public int Depth { get; private set; }

    public ColorType Type { get; private set; }

    public bool IsInterlaced { get; private set; }

    public ReadOnlyMemory<byte> Palette { get; }

    /// <summary>The alphas of the palette, or else the one colour that is transparent.</summary>
    public ReadOnlyMemory<byte> Transparency { get; }

    /// <summary>The parts of the zlib stream.</summary>
    public List<ReadOnlyMemory<byte>> Data { get; } = [];

    public int Channels => Type switch { ColorType.GreyAlpha => 2, ColorType.Rgb => 3, ColorType.Rgba => 4, _ => 1 };

    static ReadOnlyMemory<byte> Checked(ReadOnlyMemory<byte> chunk, long at) =>
        Crc32.Of(chunk.Span[..^4]) == BinaryPrimitives.ReadUInt32BigEndian(chunk.Span[^4..])
            ? chunk[4..^4]
            : throw ImageFault.Damaged(at, "a chunk does not match its checksum");

    void ReadHeader(ReadOnlySpan<byte> header, long at)
    {
        if (header is not [_, _, _, _, _, _, _, _, var depth, var type, 0, 0, <= 1 and var interlace])
            throw ImageFault.Damaged(at, "its header is not valid");
        Width = BinaryPrimitives.ReadInt32BigEndian(header);
        Height = BinaryPrimitives.ReadInt32BigEndian(header[4..]);
        Depth = depth;
        Type = (ColorType)type;
        IsInterlaced = interlace == 1;
        bool isAllowed = (Type, Depth) is (ColorType.Grey or ColorType.Indexed, 1 or 2 or 4 or 8)
            or (ColorType.Grey or ColorType.Rgb or ColorType.GreyAlpha or ColorType.Rgba, 8 or 16);
        if (!isAllowed)
            throw ImageFault.Damaged(at, $"colour type {type} cannot have {Wording.Count(depth, "bit")}");
    }
}

using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Tiff;

/// <summary>The fields that decide an image's pixels (TIFF 6.0, appendix A).</summary>
enum Tag
{
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    StripOffsets = 273,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripByteCounts = 279,
    PlanarConfiguration = 284,
    Predictor = 317,
    ColorMap = 320,
    TileWidth = 322,
    TileLength = 323,
    TileOffsets = 324,
    TileByteCounts = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
}

/// <summary>The fields of a TIFF file's first image, each a list of whole numbers (TIFF 6.0, section 2).</summary>
sealed class TiffDirectory
{
    const int Entry = 12, BigTiff = 43;

    readonly ReadOnlyMemory<byte> file;
    readonly Dictionary<Tag, (long Start, long Count, int Size)> fields = [];

    public TiffDirectory(ReadOnlyMemory<byte> file)
    {
        this.file = file;
        IsLittleEndian = file.Span[0] == 'I';
        if (Number(2, 2) == BigTiff)
            throw ImageFault.Unsupported("BigTIFF");
        long start = Number(4, 4);
        for (long i = 0, at = start + 2; i < Number(start, 2); i++, at += Entry)
        {
            // Values that fit in an entry stand in the place of their offset.
            int size = Number(at + 2, 2) switch { 1 or 7 => 1, 3 => 2, 4 => 4, _ => 0 };
            long count = Number(at + 4, 4);
            if (size > 0 && count > 0)
                fields[(Tag)Number(at, 2)] = (count * size <= 4 ? at + 8 : Number(at + 8, 4), count, size);
        }
    }

    public bool IsLittleEndian { get; }

    /// <summary>One of a field's numbers, if the file has it.</summary>
    public long? this[Tag tag, long index = 0] => fields.TryGetValue(tag, out var field) && index < field.Count
        ? Number(field.Start + index * field.Size, field.Size)
        : null;

    public int Required(Tag tag, long index = 0) => this[tag, index] is { } value
        ? (int)Math.Min(value, int.MaxValue)
        : throw ImageFault.Damaged($"its field {tag} is missing or too short");

    public ReadOnlyMemory<byte> Bytes(Tag tag) =>
        fields.TryGetValue(tag, out var field) ? file.Part(field.Start, field.Count * field.Size) : default;

    long Number(long at, int size)
    {
        var bytes = file.Part(at, size).Span;
        long value = 0;
        for (int i = 0; i < size; i++)
            value = value << 8 | bytes[IsLittleEndian ? size - 1 - i : i];
        return value;
    }
}

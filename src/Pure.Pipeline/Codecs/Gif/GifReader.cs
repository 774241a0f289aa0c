using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Gif;

/// <summary>Reads the first frame of a GIF, which is transparent where it does not cover the whole (GIF89a).</summary>
sealed class GifReader : IImageReader
{
    const int HasPalette = 0x80, IsInterlaced = 0x40, GraphicControl = 0xF9;

    readonly ReadOnlyMemory<byte> file;
    readonly PixelRect frame;
    readonly Rgba[] palette;
    readonly bool isInterlaced;
    int offset = "GIF89a".Length;

    public GifReader(ReadOnlyMemory<byte> file)
    {
        this.file = file;
        Width = NextWord();
        Height = NextWord();
        var shared = NextPalette(flags: Next(3)[0]);
        int? transparent = SkipExtensions();
        frame = new(NextWord(), NextWord(), NextWord(), NextWord());
        int flags = Next(1)[0];
        isInterlaced = (flags & IsInterlaced) != 0;
        palette = NextPalette(flags) ?? shared ?? PackedPixels.Greys(256);
        if (transparent is { } index)
            palette[index] = palette[index] with { A = 0 };

        // Browsers make room for a frame that does not fit.
        Width = Math.Max(Width, frame.Right);
        Height = Math.Max(Height, frame.Bottom);
    }

    public int Width { get; }

    public int Height { get; }

    public PixelSource[] Read(CancellationToken cancellation)
    {
        int literalBits = Next(1)[0];
        if (literalBits is < 1 or > 8)
            throw ImageFault.Damaged(offset - 1, "its LZW codes have no valid size");
        var indices = (long)frame.Width * frame.Height <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>(frame.Width * frame.Height)
            : throw ImageFault.Unsupported("so large an image");
        Lzw.UnpackGif(NextBlocks(), literalBits, indices, cancellation);

        var image = new PackedPixels(Width, Height, channels: 4);
        for (int y = 0; y < Height; y++)
            image.RgbaRow(y).Clear();
        int at = 0;
        foreach (int y in RowsInOrder())
        {
            foreach (ref var pixel in image.RgbaRow(frame.Y + y).Slice(frame.X, frame.Width))
                pixel = palette[indices[at++]];
        }

        return [image];
    }

    IEnumerable<int> RowsInOrder()
    {
        static int Pass(int y) => y % 8 == 0 ? 0 : y % 4 == 0 ? 1 : y % 2 == 0 ? 2 : 3;
        var rows = Enumerable.Range(0, frame.Height);
        return isInterlaced ? rows.OrderBy(Pass) : rows;
    }

    /// <summary>Reads up to the first frame, and returns the index that is transparent in it.</summary>
    int? SkipExtensions()
    {
        int? transparent = null;
        for (int kind = Next(1)[0]; kind != ','; kind = Next(1)[0])
        {
            if (kind != '!')
                throw ImageFault.Damaged(offset - 1, "expected a frame");
            int label = Next(1)[0];
            if (NextBlocks() is [var flags, _, _, var index] && label == GraphicControl)
                transparent = flags % 2 == 1 ? index : null;
        }

        return transparent;
    }

    Rgba[]? NextPalette(int flags)
    {
        if ((flags & HasPalette) == 0)
            return null;
        var colors = new Rgba[256];
        Array.Fill(colors, new(0, 0, 0));
        foreach (ref var color in colors.AsSpan(0, 2 << flags % 8))
            color = new(Next(1)[0], Next(1)[0], Next(1)[0]);
        return colors;
    }

    /// <summary>Data that is cut into blocks, each after its length.</summary>
    ReadOnlySpan<byte> NextBlocks()
    {
        var data = new GrowableArray<byte>();
        for (int length = Next(1)[0]; length > 0; length = Next(1)[0])
            Next(length).CopyTo(data.Append(length));
        return data.Span;
    }

    int NextWord() => BinaryPrimitives.ReadUInt16LittleEndian(Next(2));

    ReadOnlySpan<byte> Next(int count)
    {
        var bytes = file.Part(offset, count).Span;
        offset += count;
        return bytes;
    }
}

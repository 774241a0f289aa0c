using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Tiff;

/// <summary>
/// Reads the first image of a TIFF file (TIFF 6.0). It is cut into strips or tiles, which hold whole pixels or one
/// channel each. Their samples are gathered first, and the photometric interpretation then makes colours of them.
/// </summary>
sealed class TiffReader : IImageReader
{
    public const int WhiteIsZero = 0, BlackIsZero = 1, Rgb = 2, Indexed = 3, Cmyk = 5, YCbCr = 6;

    const int MostChannels = 8, MostSegmentSamples = 1 << 28, SeparatePlanes = 2, PremultipliedAlpha = 1;

    /// <summary>Tiles may overhang a small image, but no encoder makes them larger than this.</summary>
    const int LargestOverhang = 1024;

    readonly ReadOnlyMemory<byte> file;
    readonly TiffDirectory tiff;
    readonly int channels;

    public TiffReader(ReadOnlyMemory<byte> file)
    {
        this.file = file;
        tiff = new(file);
        Width = tiff.Required(Tag.Width);
        Height = tiff.Required(Tag.Height);
        channels = (int)Math.Min(tiff[Tag.SamplesPerPixel] ?? 1, int.MaxValue);
    }

    public int Width { get; }

    public int Height { get; }

    public PixelSource[] Read(CancellationToken cancellation)
    {
        long photometric = tiff[Tag.Photometric] ?? (channels >= 3 ? Rgb : BlackIsZero);
        int colors = photometric switch
        {
            WhiteIsZero or BlackIsZero or Indexed => 1,
            Rgb => 3,
            YCbCr when TiffSegments.HoldJpeg(tiff) => 3,
            Cmyk => 4,
            _ => throw ImageFault.Unsupported($"a TIFF in colour space {photometric}"),
        };
        if (channels < colors || channels > MostChannels || (colors > 1 && (tiff[Tag.BitsPerSample] ?? 1) < 8))
            throw ImageFault.Unsupported($"a TIFF with these {Wording.Count(channels, "channel")}");
        return [Paint(Gather(cancellation), photometric, colors, cancellation)];
    }

    ByteRows Gather(CancellationToken cancellation)
    {
        bool isTiled = tiff[Tag.TileOffsets] is not null;
        int across = isTiled ? tiff.Required(Tag.TileWidth) : Width;
        int down = isTiled ? tiff.Required(Tag.TileLength) : (int)Math.Min(tiff[Tag.RowsPerStrip] ?? Height, Height);
        int planes = tiff[Tag.PlanarConfiguration] == SeparatePlanes ? channels : 1;
        int together = channels / planes;
        if (across < 1 || down < 1 || across > Width + LargestOverhang || down > Height + LargestOverhang
            || (long)across * down * together > MostSegmentSamples)
        {
            throw ImageFault.Unsupported($"a TIFF in parts of {across} × {down} pixels");
        }

        var segments = new TiffSegments(tiff, across, together);
        var samples = new ByteRows(Width * channels, Height);
        long index = 0;
        for (int plane = 0; plane < planes; plane++)
        {
            for (int top = 0; top < Height; top += down)
            {
                for (int left = 0; left < Width; left += across, index++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    int rows = Math.Min(down, Height - top);
                    byte[] segment = segments.Read(Packed(isTiled, index), isTiled ? down : rows, cancellation);
                    for (int y = 0; y < rows; y++)
                    {
                        var row = segment.AsSpan(y * across * together, Math.Min(across, Width - left) * together);
                        Spread(row, samples.From(top + y)[(left * channels + plane)..], planes);
                    }
                }
            }
        }

        return samples;
    }

    ReadOnlyMemory<byte> Packed(bool isTiled, long index)
    {
        int start = tiff.Required(isTiled ? Tag.TileOffsets : Tag.StripOffsets, index);
        return file.Part(start, tiff[isTiled ? Tag.TileByteCounts : Tag.StripByteCounts, index] ?? file.Length - start);
    }

    static void Spread(ReadOnlySpan<byte> from, Span<byte> to, int step)
    {
        for (int i = 0; i < from.Length; i++)
            to[i * step] = from[i];
    }

    [MethodImpl(Kernel)]
    PackedPixels Paint(ByteRows samples, long photometric, int colors, CancellationToken cancellation)
    {
        // An extra channel of no stated meaning is not alpha.
        bool hasAlpha = channels > colors && tiff[Tag.ExtraSamples] != 0 && tiff[Tag.BitsPerSample] >= 8;
        bool isPremultiplied = hasAlpha && tiff[Tag.ExtraSamples] == PremultipliedAlpha;
        var palette = colors == 1 ? Palette(photometric) : [];
        var image = new PackedPixels(Width, Height, channels: 4);
        for (int y = 0; y < Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            var from = samples.From(y);
            foreach (ref var pixel in image.RgbaRow(y))
            {
                pixel = colors switch
                {
                    1 => palette[from[0]],
                    3 => new(from[0], from[1], from[2]),
                    _ => new(Through(from[0], from[3]), Through(from[1], from[3]), Through(from[2], from[3])),
                };
                if (hasAlpha)
                    pixel = isPremultiplied ? Divided(pixel, from[colors]) : pixel with { A = from[colors] };
                from = from[channels..];
            }
        }

        return image;
    }

    /// <summary>The light that passes through an ink and black.</summary>
    static byte Through(byte ink, byte black) => (byte)(((255 - ink) * (255 - black) + 127) / 255);

    static Rgba Divided(Rgba pixel, byte alpha)
    {
        byte Whole(byte level) => (byte)Math.Min(255, (255 * level + alpha / 2) / Math.Max(1, (int)alpha));
        return new(Whole(pixel.R), Whole(pixel.G), Whole(pixel.B), alpha);
    }

    Rgba[] Palette(long photometric)
    {
        int levels = 1 << (int)Math.Min(8, tiff[Tag.BitsPerSample] ?? 1);
        var palette = PackedPixels.Greys(levels);
        if (photometric == WhiteIsZero)
            Array.Reverse(palette, 0, levels);

        // The map has all the reds, then the greens, then the blues.
        byte Level(int index) => (byte)(tiff.Required(Tag.ColorMap, index) >> 8);
        for (int i = 0; photometric == Indexed && i < levels; i++)
            palette[i] = new(Level(i), Level(levels + i), Level(2 * levels + i));
        return palette;
    }
}

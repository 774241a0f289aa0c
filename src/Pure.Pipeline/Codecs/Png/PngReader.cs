using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>
/// Reads PNG of every colour type and depth. The rows are inflated a few at a time and their filters undone while they
/// are in the cache. An interlaced file is seven smaller images, whose pixels are then spread over the whole.
/// </summary>
sealed class PngReader(ReadOnlyMemory<byte> file) : IImageReader
{
    const int BatchBytes = 256 * 1024;

    static readonly Pass Whole = new(0, 0, 1, 1);

    static readonly Pass[] Adam7 =
    [
        new(0, 0, 8, 8), new(4, 0, 8, 8), new(0, 4, 4, 8), new(2, 0, 4, 4), new(0, 2, 2, 4), new(1, 0, 2, 2),
        new(0, 1, 1, 2),
    ];

    readonly PngChunks png = new(file);

    public int Width => png.Width;

    public int Height => png.Height;

    bool HasPalette => png.Type == ColorType.Indexed || (png.Type == ColorType.Grey && png.Depth <= 8);

    /// <summary>Whether one colour is transparent, so that an alpha channel must be added.</summary>
    bool HasColorKey => !HasPalette && png.Channels is 1 or 3 && png.Transparency.Length == 2 * png.Channels;

    public PixelSource[] Read(CancellationToken cancellation)
    {
        int channels = png.Channels + (HasColorKey ? 1 : 0);
        var image = new PackedPixels(Width, Height, channels, HasPalette ? Palette() : null);
        using var data = Decompressor.Zlib(png.Data);
        foreach (var pass in png.IsInterlaced ? Adam7 : [Whole])
            ReadPass(pass, data, image, cancellation);
        data.Finish();
        return [image];
    }

    void ReadPass(Pass pass, Decompressor data, PackedPixels image, CancellationToken cancellation)
    {
        // A pass that misses a narrow image has no rows at all, not even their filter bytes.
        int columns = (Width - pass.Left + pass.StepX - 1) / pass.StepX;
        int rows = (Height - pass.Top + pass.StepY - 1) / pass.StepY;
        if (columns == 0 || rows == 0)
            return;

        int pixelBits = png.Depth * png.Channels;
        int length = (int)(((long)columns * pixelBits + 7) / 8);
        int batchRows = Math.Clamp(BatchBytes / (1 + length), 1, rows);
        var batch = GC.AllocateUninitializedArray<byte>(batchRows * (1 + length) + PngFilters.Slack);
        byte[][] spareRows = [new byte[length + PngFilters.Slack], new byte[length + PngFilters.Slack]];
        bool isStoredAsIs = pass == Whole && png.Depth == 8 && !HasColorKey;
        ReadOnlySpan<byte> above = spareRows[1];
        for (int y = 0; y < rows; y++)
        {
            if (y % batchRows == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                data.Read(batch.AsSpan(0, Math.Min(batchRows, rows - y) * (1 + length)));
            }

            var line = batch.AsSpan(y % batchRows * (1 + length));
            if (line[0] > PngFilters.Paeth)
                throw ImageFault.Damaged($"row {pass.Top + y * pass.StepY} has no valid filter");
            var row = isStoredAsIs ? image.Rows.From(y) : spareRows[y % 2];
            PngFilters.Undo(line[0], line[1..], above, row, length, (pixelBits + 7) / 8);
            if (!isStoredAsIs)
                Spread(row, columns, image.Rows.From(pass.Top + y * pass.StepY), pass, image.Channels);
            above = row;
        }
    }

    /// <summary>Puts the pixels of a pass's row where they belong, with a byte for each sample.</summary>
    [MethodImpl(Kernel)]
    void Spread(ReadOnlySpan<byte> row, int columns, Span<byte> whole, Pass pass, int channelsOfWhole)
    {
        int channels = png.Channels;
        int depth = png.Depth;
        var key = HasColorKey ? png.Transparency.Span : default;
        for (int x = 0; x < columns; x++)
        {
            var pixel = whole.Slice((pass.Left + x * pass.StepX) * channelsOfWhole, channelsOfWhole);
            bool isKey = !key.IsEmpty;
            for (int channel = 0; channel < channels; channel++)
            {
                int sample = PackedSamples.At(row, x * channels + channel, depth);
                pixel[channel] = depth == 16 ? PackedSamples.Narrow(sample) : (byte)sample;
                isKey = isKey && sample == PackedSamples.At(key, channel, 16);
            }

            if (!key.IsEmpty)
                pixel[channels] = isKey ? byte.MinValue : byte.MaxValue;
        }
    }

    Rgba[] Palette()
    {
        var alphas = png.Transparency.Span;
        if (png.Type == ColorType.Grey)
        {
            var greys = PackedPixels.Greys(1 << png.Depth);
            if (alphas is [0, var key])
                greys[key] = greys[key] with { A = 0 };
            return greys;
        }

        // An index beyond the palette is black, as in browsers.
        var colors = new Rgba[256];
        var triples = png.Palette.Span;
        for (int i = 0; i < colors.Length; i++)
        {
            var rgb = 3 * i + 3 <= triples.Length ? triples[(3 * i)..] : [0, 0, 0];
            colors[i] = new(rgb[0], rgb[1], rgb[2], i < alphas.Length ? alphas[i] : byte.MaxValue);
        }

        return colors;
    }

    readonly record struct Pass(int Left, int Top, int StepX, int StepY);
}

namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>Another image with its channels in another order, or upside down.</summary>
/// <param name="stored">The image as it is stored.</param>
/// <param name="swizzle">For each of the four channels, the stored one that it shows, or 0 or 1.</param>
/// <param name="isBottomUp">Whether the bottom row is stored first.</param>
sealed class RearrangedPixels(PixelSource stored, string swizzle, bool isBottomUp)
    : PixelSource(stored.Width, stored.Height)
{
    readonly int[] sources = [.. swizzle.Select(letter => Math.Max(0, "01rgba".IndexOf(letter)))];

    [MethodImpl(Kernel)]
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        var rows = new Rgba[area.Width * area.Height];
        stored.Read(isBottomUp ? area with { Y = Height - area.Bottom } : area, rows, area.Width);
        for (int y = 0; y < area.Height; y++)
        {
            var row = rows.AsSpan((isBottomUp ? area.Height - 1 - y : y) * area.Width, area.Width);
            for (int x = 0; x < row.Length; x++)
            {
                ReadOnlySpan<byte> levels = [byte.MinValue, byte.MaxValue, row[x].R, row[x].G, row[x].B, row[x].A];
                pixels[y * stride + x] =
                    new(levels[sources[0]], levels[sources[1]], levels[sources[2]], levels[sources[3]]);
            }
        }
    }
}

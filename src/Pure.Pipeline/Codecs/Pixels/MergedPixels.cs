using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>The red of one image, with the rest of another of the same size.</summary>
sealed class MergedPixels(PixelSource red, PixelSource rest) : PixelSource(rest.Width, rest.Height)
{
    const int RowsAtOnce = 32;

    public override bool IsSurelyOpaque => rest.IsSurelyOpaque;

    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        rest.Read(area, pixels, stride);
        using var arena = Arena.Rent();
        var reds = arena.Take<Rgba>(area.Width * RowsAtOnce).Span(0, area.Width * RowsAtOnce);
        for (int top = 0; top < area.Height; top += RowsAtOnce)
        {
            int rows = Math.Min(RowsAtOnce, area.Height - top);
            red.Read(area with { Y = area.Y + top, Height = rows }, reds, area.Width);
            for (int y = 0; y < rows; y++)
                ReplaceRed(pixels.Slice((top + y) * stride, area.Width), reds.Slice(y * area.Width, area.Width));
        }
    }

    [MethodImpl(Kernel)]
    static void ReplaceRed(Span<Rgba> row, ReadOnlySpan<Rgba> reds)
    {
        var words = MemoryMarshal.Cast<Rgba, int>(row);
        var others = MemoryMarshal.Cast<Rgba, int>(reds);
        for (int x = 0; x < words.Length; x += Lanes.Count)
        {
            Lanes.Of((int)byte.MaxValue).Select(ByteLanes.LoadUpTo(others[x..]), ByteLanes.LoadUpTo(words[x..]))
                .StoreUpTo(words[x..]);
        }
    }
}

using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>Pixels of one to four bytes: an index into a palette, grey and alpha, RGB, or RGBA.</summary>
sealed class PackedPixels(int width, int height, int channels, Rgba[]? palette = null) : PixelSource(width, height)
{
    readonly Rgba[] colors = palette ?? (channels == 1 ? Greys(256) : []);

    public int Channels => channels;

    /// <summary>For the decoder to fill.</summary>
    public ByteRows Rows { get; } = new(width * channels, height);

    public override bool IsSurelyOpaque =>
        channels == 3 || (channels == 1 && Array.TrueForAll(colors, color => color.A == byte.MaxValue));

    /// <summary>A palette that rises from black to white in so many levels.</summary>
    public static Rgba[] Greys(int levels)
    {
        var greys = new Rgba[256];
        for (int i = 0; i < greys.Length; i++)
        {
            byte level = (byte)Math.Min(byte.MaxValue, i * byte.MaxValue / (levels - 1));
            greys[i] = new(level, level, level);
        }

        return greys;
    }

    /// <summary>A row of RGBA pixels, for the decoder to fill.</summary>
    public Span<Rgba> RgbaRow(int y) => MemoryMarshal.Cast<byte, Rgba>(Rows.From(y))[..Width];

    [MethodImpl(Kernel)]
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        Rows.Prefetch(area.X * channels, area.Y, area.Width * channels, area.Height);
        for (int row = 0; row < area.Height; row++)
        {
            ReadOnlySpan<byte> from = Rows.From(area.Y + row)[(area.X * channels)..];
            var to = pixels.Slice(row * stride, area.Width);
            switch (channels)
            {
                case 1:
                    for (int x = 0; x < to.Length; x++)
                        to[x] = colors[from[x]];
                    break;
                case 2:
                    for (int x = 0; x < to.Length; x++)
                        to[x] = new(from[2 * x], from[2 * x], from[2 * x], from[2 * x + 1]);
                    break;
                case 3:
                    ByteLanes.AddAlpha(from, MemoryMarshal.Cast<Rgba, uint>(to));
                    break;
                default:
                    MemoryMarshal.Cast<byte, Rgba>(from)[..to.Length].CopyTo(to);
                    break;
            }
        }
    }
}

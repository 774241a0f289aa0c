using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Shorts = System.Numerics.Vector<short>;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>A decoded JPEG as its planes of grey, of three colours or of four inks.</summary>
sealed class JpegPixels(int width, int height, JpegPlane[] planes, bool isYCbCr) : PixelSource(width, height)
{
    /// <summary>Rows are converted in parts of this many pixels.</summary>
    const int Part = 256, Room = Part + 2 * ByteRows.Slack;

    public override bool IsSurelyOpaque => true;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        Span<byte> room = stackalloc byte[3 * Room];
        foreach (var plane in planes)
            plane.Prefetch(area);
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X; x < area.Right; x += Part)
            {
                var part = pixels.Slice((y - area.Y) * stride + x - area.X, Math.Min(Part, area.Right - x));
                var first = planes[0].Levels(x, y, part.Length, room);
                var second = planes.Length > 1 ? planes[1].Levels(x, y, part.Length, room[Room..]) : first;
                var third = planes.Length > 1 ? planes[2].Levels(x, y, part.Length, room[(2 * Room)..]) : first;
                Combine(first, second, third, isYCbCr && planes.Length > 1, MemoryMarshal.Cast<Rgba, int>(part));
                if (planes.Length == 4)
                    AddBlack(planes[3].Levels(x, y, part.Length, room), part);
            }
        }
    }

    /// <summary>Luma and chroma become colours by JFIF's formula (T.871, section 7), with factors in 256ths.</summary>
    [MethodImpl(Kernel)]
    static void Combine(
        ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third, bool isYCbCr, Span<int> pixels)
    {
        var half = new Shorts(128);
        for (int x = 0; x < pixels.Length; x += Shorts.Count)
        {
            var red = ByteLanes.Widen(first, x);
            var green = ByteLanes.Widen(second, x);
            var blue = ByteLanes.Widen(third, x);
            if (isYCbCr)
            {
                var luma = red;
                var cb = green - half;
                var cr = blue - half;
                red = Clamped(luma + cr + (cr * 103 + half >> 8));
                green = Clamped(luma - cr + (cr * 73 - cb * 88 + half >> 8));
                blue = Clamped(luma + cb + (cb * 198 + half >> 8));
            }

            ByteLanes.StoreOpaque(red, green, blue, pixels[x..]);
        }
    }

    [MethodImpl(Inline)]
    static Shorts Clamped(Shorts levels) => Vector.Min(Vector.Max(levels, Shorts.Zero), new Shorts(byte.MaxValue));

    /// <summary>Adobe stores what each ink lets through, but makes luma and chroma of the inks themselves.</summary>
    void AddBlack(ReadOnlySpan<byte> black, Span<Rgba> pixels)
    {
        byte Through(byte level, byte more) => (byte)(((isYCbCr ? 255 - level : level) * more + 127) / 255);
        for (int x = 0; x < pixels.Length; x++)
        {
            var inks = pixels[x];
            pixels[x] = new(Through(inks.R, black[x]), Through(inks.G, black[x]), Through(inks.B, black[x]));
        }
    }
}

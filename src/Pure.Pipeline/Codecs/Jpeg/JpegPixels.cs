using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;
using static Pure.Pipeline.Internal.Codecs.Jpeg.JpegPlane;
using static Pure.Pipeline.Internal.Simd.ByteLanes;
using Shorts = System.Numerics.Vector<short>;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>A decoded JPEG as its planes of grey, of three colours or of four inks.</summary>
sealed class JpegPixels(int width, int height, JpegPlane[] planes, bool isYCbCr) : PixelSource(width, height)
{
    public override bool IsSurelyOpaque => true;

    [SkipLocalsInit]
    [MethodImpl(Kernel)]
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        Span<byte> room = stackalloc byte[3 * Room];
        foreach (var plane in planes)
            plane.Prefetch(area);
        for (int top = area.Y / BlockRows * BlockRows; top < area.Bottom; top += BlockRows)
        {
            for (int left = area.X; left < area.Right; left += BlockColumns)
            {
                var block = area.Intersect(new(left, top, BlockColumns, BlockRows));
                var corner = pixels[((block.Y - area.Y) * stride + left - area.X)..];
                var first = planes[0].Levels(block, room);
                var second = planes.Length > 1 ? planes[1].Levels(block, room[Room..]) : first;
                var third = planes.Length > 1 ? planes[2].Levels(block, room[(2 * Room)..]) : first;
                Combine(first, second, third, block, MemoryMarshal.Cast<Rgba, int>(corner), stride);
                if (planes.Length == 4)
                    AddBlack(planes[3].Levels(block, room), block, corner, stride);
            }
        }
    }

    /// <summary>Luma and chroma become colours by JFIF's formula (T.871, section 7), with factors in 256ths.</summary>
    [MethodImpl(Kernel)]
    void Combine(LevelRows first, LevelRows second, LevelRows third, PixelRect block, Span<int> pixels, int stride)
    {
        var half = new Shorts(128);
        bool converts = isYCbCr && planes.Length > 1;
        for (int y = 0; y < block.Height; y++)
        {
            var row = pixels.Slice(y * stride, block.Width);
            ReadOnlySpan<byte> reds = first.From(y), greens = second.From(y), blues = third.From(y);
            for (int x = 0; x < row.Length; x += Shorts.Count)
            {
                Shorts red = Widen(reds, x), green = Widen(greens, x), blue = Widen(blues, x);
                if (converts)
                {
                    Shorts luma = red, cb = green - half, cr = blue - half;
                    red = Clamped(luma + cr + (cr * 103 + half >> 8));
                    green = Clamped(luma - cr + (cr * 73 - cb * 88 + half >> 8));
                    blue = Clamped(luma + cb + (cb * 198 + half >> 8));
                }

                StoreOpaque(red, green, blue, row[x..]);
            }
        }
    }

    [MethodImpl(Inline)]
    static Shorts Clamped(Shorts levels) => Vector.Min(Vector.Max(levels, Shorts.Zero), new Shorts(byte.MaxValue));

    /// <summary>Adobe stores what each ink lets through, but makes luma and chroma of the inks themselves.</summary>
    void AddBlack(LevelRows black, PixelRect block, Span<Rgba> pixels, int stride)
    {
        byte Through(byte level, byte more) => (byte)(((isYCbCr ? 255 - level : level) * more + 127) / 255);
        for (int y = 0; y < block.Height; y++)
        {
            for (int x = 0; x < block.Width; x++)
            {
                ref var inks = ref pixels[y * stride + x];
                byte key = black.From(y)[x];
                inks = new(Through(inks.R, key), Through(inks.G, key), Through(inks.B, key));
            }
        }
    }
}

using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>BC1 to BC5, which the Khronos Data Format Specification describes as S3TC and RGTC.</summary>
static class S3tc
{
    const int Red = 0, Green = 1, Alpha = 3;

    /// <summary>Colours, some of which may be transparent.</summary>
    public static readonly BlockFormat Bc1 = new(8, (block, texels) => ReadColors(block, texels, canBeClear: true));

    /// <summary>Four bits of alpha for each texel, and colours.</summary>
    public static readonly BlockFormat Bc2 = new(16, (block, texels) =>
    {
        ReadColors(block[8..], texels, canBeClear: false);
        for (int i = 0; i < texels.Length; i++)
            texels[i] = texels[i] with { A = (byte)(17 * (block[i / 2] >> i % 2 * 4 & 15)) };
    });

    /// <summary>Interpolated alpha, and colours.</summary>
    public static readonly BlockFormat Bc3 = new(16, (block, texels) =>
    {
        ReadColors(block[8..], texels, canBeClear: false);
        ReadChannel(block, texels, Alpha);
    });

    /// <summary>One channel, which is shown as grey.</summary>
    public static readonly BlockFormat Bc4 = new(8, (block, texels) =>
    {
        ReadChannel(block, texels, Red);
        foreach (ref var texel in texels)
            texel = new(texel.R, texel.R, texel.R);
    });

    /// <summary>Two channels. They are nearly always a normal's x and y, so blue is made its z.</summary>
    public static readonly BlockFormat Bc5 = new(16, (block, texels) =>
    {
        ReadChannel(block, texels, Red);
        ReadChannel(block[8..], texels, Green);
        foreach (ref var texel in texels)
        {
            int x = 2 * texel.R - 255;
            int y = 2 * texel.G - 255;
            texel = new(texel.R, texel.G, (byte)(128 + MathF.Sqrt(Math.Max(0, 255 * 255 - x * x - y * y)) / 2));
        }
    });

    [MethodImpl(Kernel)]
    static void ReadColors(ReadOnlySpan<byte> block, Span<Rgba> texels, bool canBeClear)
    {
        static Rgba Unpack(int color) => new(
            (byte)BlockBits.Replicate(color >> 11, 5, 8), (byte)BlockBits.Replicate(color >> 5 & 63, 6, 8),
            (byte)BlockBits.Replicate(color & 31, 5, 8));
        static Rgba Mix(Rgba a, int parts, Rgba b) => new(
            (byte)((parts * a.R + b.R) / (parts + 1)), (byte)((parts * a.G + b.G) / (parts + 1)),
            (byte)((parts * a.B + b.B) / (parts + 1)));

        int first = BinaryPrimitives.ReadUInt16LittleEndian(block);
        int second = BinaryPrimitives.ReadUInt16LittleEndian(block[2..]);
        var a = Unpack(first);
        var b = Unpack(second);
        ReadOnlySpan<Rgba> colors =
            canBeClear && first <= second ? [a, b, Mix(a, 1, b), default] : [a, b, Mix(a, 2, b), Mix(b, 2, a)];
        for (int i = 0; i < texels.Length; i++)
            texels[i] = colors[block[4 + i / 4] >> i % 4 * 2 & 3];
    }

    [MethodImpl(Kernel)]
    static void ReadChannel(ReadOnlySpan<byte> block, Span<Rgba> texels, int channel)
    {
        Span<byte> levels = [block[0], block[1], 0, 0, 0, 0, byte.MinValue, byte.MaxValue];
        int steps = block[0] > block[1] ? 7 : 5;
        for (int step = 1; step < steps; step++)
            levels[1 + step] = (byte)(((steps - step) * block[0] + step * block[1]) / steps);
        ulong indices = BinaryPrimitives.ReadUInt64LittleEndian(block) >> 16;
        var bytes = MemoryMarshal.AsBytes(texels);
        for (int i = 0; i < texels.Length; i++)
            bytes[4 * i + channel] = levels[(int)(indices >> 3 * i & 7)];
    }
}

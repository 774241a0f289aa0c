using System.Buffers.Binary;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.GpuTextures;

/// <summary>Writes a block's 16 texels, row by row. Any bytes give some texels.</summary>
delegate void BlockDecoder(ReadOnlySpan<byte> block, Span<Rgba> texels);

/// <summary>A way of storing 4 × 4 texels in a fixed number of bytes.</summary>
sealed record BlockFormat(int Bytes, BlockDecoder Decode)
{
    public long BytesOf(int width, int height) => (long)BlockPixels.Blocks(width) * BlockPixels.Blocks(height) * Bytes;
}

/// <summary>
/// A texture as a GPU holds it: blocks of 4 × 4 texels, all of the same length, so that any one can be decoded alone.
/// A block mostly holds two colours, its endpoints, and for each texel a weight between them.
/// </summary>
sealed class BlockPixels(int width, int height, ReadOnlyMemory<byte> blocks, BlockFormat format)
    : PixelSource(width, height)
{
    public const int Side = 4, Texels = Side * Side;

    public static int Blocks(int texels) => (texels + Side - 1) / Side;

    [MethodImpl(Kernel)]
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        Span<Rgba> texels = stackalloc Rgba[Texels];
        var bytes = blocks.Span;
        for (int top = area.Y / Side * Side; top < area.Bottom; top += Side)
        {
            for (int left = area.X / Side * Side; left < area.Right; left += Side)
            {
                int index = top / Side * Blocks(Width) + left / Side;
                format.Decode(bytes.Slice(index * format.Bytes, format.Bytes), texels);
                int x = Math.Max(left, area.X);
                int count = Math.Min(left + Side, area.Right) - x;
                for (int y = Math.Max(top, area.Y); y < Math.Min(top + Side, area.Bottom); y++)
                {
                    var from = texels[((y - top) * Side + x - left)..];
                    var to = pixels[((y - area.Y) * stride + x - area.X)..];
                    if (count == Side)
                        from[..Side].CopyTo(to); // A length that is known takes one instruction.
                    else
                        from[..count].CopyTo(to);
                }
            }
        }
    }
}

/// <summary>The 128 bits of a block, which are read from the lowest up.</summary>
[method: MethodImpl(Inline)]
struct BlockBits(ReadOnlySpan<byte> block)
{
    ulong low = BinaryPrimitives.ReadUInt64LittleEndian(block);
    ulong high = BinaryPrimitives.ReadUInt64LittleEndian(block[8..]);

    /// <summary>Reads up to 31 bits.</summary>
    [MethodImpl(Inline)]
    public int Read(int count)
    {
        int value = (int)low & (1 << count) - 1;
        low = low >> count | high << 1 << 63 - count;
        high >>= count;
        return value;
    }

    /// <summary>A number of some bits as one of more, by repeating them.</summary>
    [MethodImpl(Inline)]
    public static int Replicate(int value, int bits, int wanted)
    {
        value <<= wanted - bits;
        for (; bits < wanted; bits *= 2)
            value |= value >> bits;
        return value;
    }
}

/// <summary>Four channels in 16 bits each of one word, so that one multiplication weighs them all.</summary>
static class WideColor
{
    public const ulong EachChannel = 0x0001_0001_0001_0001, LowBytes = 0xFF * EachChannel;

    [MethodImpl(Inline)] public static ulong Channel(int channel, int value) => (ulong)(uint)value << 16 * channel;

    /// <summary>64 times the colour so many 64ths of the way between two. One channel has its own weight.</summary>
    [MethodImpl(Inline)]
    public static ulong Mix(ulong low, ulong high, int weight, int channel, int weightOfChannel)
    {
        ulong mask = Channel(channel, 0xFFFF);
        return Mix(low, high, weight) & ~mask | Mix(low, high, weightOfChannel) & mask;
    }

    [MethodImpl(Inline)]
    public static ulong Mix(ulong low, ulong high, int weight) => low * (uint)(64 - weight) + high * (uint)weight;

    /// <summary>The low byte of each channel.</summary>
    [MethodImpl(Inline)]
    public static Rgba ToRgba(ulong color)
    {
        color &= LowBytes;
        color |= color >> 8;
        return Unsafe.BitCast<uint, Rgba>((uint)color & 0xFFFF | (uint)(color >> 32) << 16);
    }
}

using System.Buffers.Binary;
using System.Numerics;

namespace Pure.Pipeline.Internal.Codecs.Meshopt;

/// <summary>
/// Mode 0. Elements come in blocks. A block stores a plane of differences for each byte of an element, and a plane
/// stores each group of 16 in as few bits as most of them need. Four planes make a channel of 32 bits.
/// </summary>
static class AttributeCodec
{
    const int GroupLength = 16, LongestBlock = 256, BlockBytes = 8192, ChannelBytes = 4;
    const int AllZero = 2, Verbatim = 3;

    /// <summary>The four widths in bits that a group of version 0 can choose from.</summary>
    static ReadOnlySpan<byte> OldWidths => [0, 2, 4, 8];

    /// <summary>In version 1 a plane's control, 0 or 1, says where in this list its four widths start.</summary>
    static ReadOnlySpan<byte> Widths => [0, 1, 2, 4, 8];

    public static void Decode(ReadOnlySpan<byte> stream, Span<byte> elements, int stride)
    {
        bool isOld = stream is [0xA0, ..];
        int channels = stride / ChannelBytes, tailLength = isOld ? stride : stride + channels;
        var cursor = new MeshoptCursor(stream, (byte)(isOld ? 0xA0 : 0xA1), Math.Max(tailLength, isOld ? 32 : 24));
        var previous = stream[^tailLength..][..stride];
        var modes = isOld ? new byte[channels] : stream[^channels..];
        Span<byte> planes = stackalloc byte[ChannelBytes * LongestBlock];
        int blockLength = Math.Min(BlockBytes / stride / GroupLength * GroupLength, LongestBlock);
        while (!elements.IsEmpty)
        {
            int count = Math.Min(blockLength, elements.Length / stride);
            var block = elements[..(count * stride)];
            var controls = cursor.Take(isOld ? 0 : channels);
            for (int channel = 0; channel < channels; channel++)
            {
                for (int plane = 0; plane < ChannelBytes; plane++)
                {
                    int? control = isOld ? null : BitPair(controls, channel * ChannelBytes + plane);
                    ReadPlane(ref cursor, control, count, planes[(plane * LongestBlock)..]);
                }

                int start = channel * ChannelBytes;
                uint before = BinaryPrimitives.ReadUInt32LittleEndian(previous[start..]);
                if (modes[channel] > 1 && (modes[channel] & 0xF) != 2)
                    throw cursor.Fail($"there is no channel mode {modes[channel]}");
                Accumulate(planes, modes[channel], before, block[start..], stride);
            }

            previous = block[^stride..];
            elements = elements[block.Length..];
        }

        cursor.ExpectEnd();
    }

    static int BitPair(ReadOnlySpan<byte> pairs, int index) => (pairs[index / 4] >> (index % 4 * 2)) & 3;

    static void ReadPlane(ref MeshoptCursor cursor, int? control, int count, scoped Span<byte> plane)
    {
        if (control == AllZero)
        {
            plane[..count].Clear();
        }
        else if (control == Verbatim)
        {
            cursor.Take(count).CopyTo(plane);
        }
        else
        {
            int groups = (count + GroupLength - 1) / GroupLength;
            var widths = control is { } first ? Widths[first..] : OldWidths;
            var choices = cursor.Take((groups + 3) / 4);
            for (int group = 0; group < groups; group++)
                ReadGroup(ref cursor, widths[BitPair(choices, group)], plane.Slice(group * GroupLength, GroupLength));
        }
    }

    /// <summary>A value with all its bits set is a sentinel: the true one follows the group, as a whole byte.</summary>
    [MethodImpl(Kernel)]
    static void ReadGroup(ref MeshoptCursor cursor, int width, scoped Span<byte> group)
    {
        var packed = cursor.Take(width * GroupLength / 8);
        if (width == 0)
        {
            group.Clear();
        }
        else if (width == 8)
        {
            packed.CopyTo(group);
        }
        else
        {
            // Single bits fill a byte from the bottom, and wider values from the top.
            int sentinel = (1 << width) - 1, mirror = width == 1 ? 0 : 8 - width;
            for (int i = 0, bit = 0; i < group.Length; i++, bit += width)
            {
                int value = (packed[bit >> 3] >> ((bit & 7) ^ mirror)) & sentinel;
                group[i] = value == sentinel ? cursor.Byte() : (byte)value;
            }
        }
    }

    /// <summary>Adds up a channel's differences as four bytes (mode 0), two shorts (1), or by exclusive or.</summary>
    [MethodImpl(Kernel)]
    static void Accumulate(ReadOnlySpan<byte> planes, int mode, uint value, Span<byte> channel, int stride)
    {
        var lanes = mode == 0 ? PackedLanes.OfBytes : PackedLanes.OfShorts;
        int rotation = mode >> 4;
        for (int i = 0, at = 0; at < channel.Length; i++, at += stride)
        {
            uint delta = (uint)(planes[i] | (planes[LongestBlock + i] << 8)
                | (planes[2 * LongestBlock + i] << 16) | (planes[3 * LongestBlock + i] << 24));
            value = mode <= 1
                ? lanes.Add(value, lanes.Unzigzag(delta))
                : value ^ BitOperations.RotateRight(delta, rotation);
            BinaryPrimitives.WriteUInt32LittleEndian(channel[at..], value);
        }
    }

    /// <summary>Arithmetic on all the bytes, or both the shorts, of a word at once, with no carry between.</summary>
    readonly record struct PackedLanes(uint LowestBits, uint HighestBits, uint FullLane)
    {
        public static PackedLanes OfBytes => new(0x0101_0101, 0x8080_8080, 0xFF);

        public static PackedLanes OfShorts => new(0x0001_0001, 0x8000_8000, 0xFFFF);

        public uint Unzigzag(uint word) => ((word >> 1) & ~HighestBits) ^ ((word & LowestBits) * FullLane);

        public uint Add(uint a, uint b) => ((a & ~HighestBits) + (b & ~HighestBits)) ^ ((a ^ b) & HighestBits);
    }
}

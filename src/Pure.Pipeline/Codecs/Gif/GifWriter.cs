using Pure.Pipeline.Internal.Codecs.Entropy;

namespace Pure.Pipeline.Internal.Codecs.Gif;

/// <summary>Writes a looping GIF one frame at a time, each with a palette of its own.</summary>
static class GifWriter
{
    /// <summary>Browsers slow down a frame that is shorter than this many hundredths of a second.</summary>
    const int ShortestDelay = 2;

    const int LongestBlock = 255;

    public static IEnumerable<byte[]> Encode(
        IEnumerable<Picture> frames, double framesPerSecond, CancellationToken cancellation)
    {
        if (!(framesPerSecond > 0 && double.IsFinite(framesPerSecond)))
            throw new ArgumentException("The number of frames a second must be positive.");
        (int Width, int Height)? size = null;
        int count = 0;
        foreach (var frame in frames)
        {
            if (size is null)
                yield return Header(frame.Width, frame.Height);
            size ??= (frame.Width, frame.Height);
            if (size != (frame.Width, frame.Height))
                throw new ArgumentException("All frames of a GIF must have the same size.");

            // Rounding the times rather than the delays keeps the whole at the right length.
            double StartOf(int number) => Math.Round(100.0 * number / framesPerSecond);
            double delay = StartOf(count + 1) - StartOf(count);
            count++;
            yield return Frame(frame, (int)Math.Clamp(delay, ShortestDelay, ushort.MaxValue), cancellation);
        }

        yield return count > 0 ? [(byte)';'] : throw new ArgumentException("A GIF needs at least one frame.");
    }

    static byte[] Header(int width, int height) => Math.Max(width, height) <= ushort.MaxValue
        ?
        [
            .. "GIF89a"u8, .. Word(width), .. Word(height), 0x70, 0, 0,
            (byte)'!', 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0,
        ]
        : throw new ArgumentException($"A GIF can have at most {ushort.MaxValue} pixels along a side.");

    static byte[] Frame(Picture frame, int delay, CancellationToken cancellation)
    {
        const byte ClearedAfterwardsWithTransparency = 0b1001, OwnPaletteOf256 = 0x87;
        var (palette, indices) = Palette.Reduce(frame, cancellation);
        var stream = new MemoryStream();
        stream.Write([(byte)'!', 0xF9, 4, ClearedAfterwardsWithTransparency, .. Word(delay), Palette.Transparent, 0]);
        stream.Write([(byte)',', 0, 0, 0, 0, .. Word(frame.Width), .. Word(frame.Height), OwnPaletteOf256]);
        stream.Write(palette);
        stream.WriteByte(8);
        var packed = Compress(indices, cancellation);
        for (int start = 0; start < packed.Length; start += LongestBlock)
        {
            int length = Math.Min(packed.Length - start, LongestBlock);
            stream.WriteByte((byte)length);
            stream.Write(packed.Slice(start, length));
        }

        stream.WriteByte(0);
        return stream.ToArray();
    }

    /// <summary>LZW with codes that grow from 9 to 12 bits.</summary>
    static ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> indices, CancellationToken cancellation)
    {
        const int Clear = 256, End = 257, Codes = 4096;
        static int Width(int next) => Math.Min(12, int.Log2(next - 1) + 1);
        var bits = new BitWriter(GC.AllocateUninitializedArray<byte>(indices.Length / 5 * 8 + 32));

        // The code, if any, of each known run with one more index; and where each code is in that table.
        var longer = new short[Codes * 256];
        var slots = new int[Codes];
        int next = End + 1;
        int run = indices[0];
        bits.Write(Clear, Width(next));
        foreach (byte index in indices[1..])
        {
            int slot = run * 256 + index;
            if (longer[slot] != 0)
            {
                run = longer[slot];
                continue;
            }

            bits.Write(run, Width(next));
            slots[next] = slot;
            longer[slot] = (short)next;
            run = index;
            next++;
            if (next < Codes)
                continue;
            cancellation.ThrowIfCancellationRequested();
            bits.Write(Clear, Width(next));
            for (; next > End + 1; next--)
                longer[slots[next - 1]] = 0;
        }

        bits.Write(run, Width(next));
        bits.Write(End, Width(next + 1));
        return bits.Written;
    }

    static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];
}

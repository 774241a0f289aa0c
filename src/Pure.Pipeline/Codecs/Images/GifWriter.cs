namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>Writes a looping GIF one frame at a time, each with a palette of its own.</summary>
static class GifWriter
{
    /// <summary>Browsers slow down a frame that is shorter than this many hundredths of a second.</summary>
    const int ShortestDelay = 2;

    public static void Write(IEnumerable<Picture> frames, Stream stream, double framesPerSecond)
    {
        if (!(framesPerSecond > 0 && double.IsFinite(framesPerSecond)))
            throw new ArgumentException("The number of frames a second must be positive.");
        var (width, height, count) = (0, 0, 0);
        foreach (var frame in frames)
        {
            if (count == 0)
                WriteHeader(width = frame.Width, height = frame.Height, stream);
            if ((frame.Width, frame.Height) != (width, height))
                throw new ArgumentException("All frames of a GIF must have the same size.");

            // Rounding the times rather than the delays keeps the whole at the right length.
            double StartOf(int number) => Math.Round(100.0 * number / framesPerSecond);
            double delay = StartOf(count + 1) - StartOf(count);
            count++;
            WriteFrame(frame, (int)Math.Clamp(delay, ShortestDelay, ushort.MaxValue), stream);
        }

        stream.WriteByte(count > 0 ? (byte)';' : throw new ArgumentException("A GIF needs at least one frame."));
    }

    static void WriteHeader(int width, int height, Stream stream)
    {
        if (Math.Max(width, height) > ushort.MaxValue)
            throw new ArgumentException($"A GIF can have at most {ushort.MaxValue} pixels along a side.");
        stream.Write([.. "GIF89a"u8, .. Word(width), .. Word(height), 0x70, 0, 0]);
        stream.Write([(byte)'!', 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0]);
    }

    static void WriteFrame(Picture frame, int delay, Stream stream)
    {
        const byte ClearedAfterwardsWithTransparency = 0b1001, OwnPaletteOf256 = 0x87;
        var (palette, indices) = Palette.Reduce(frame);
        stream.Write([(byte)'!', 0xF9, 4, ClearedAfterwardsWithTransparency, .. Word(delay), Palette.Transparent, 0]);
        stream.Write([(byte)',', 0, 0, 0, 0, .. Word(frame.Width), .. Word(frame.Height), OwnPaletteOf256]);
        stream.Write(palette);
        stream.WriteByte(8);
        for (var rest = Compress(indices); !rest.IsEmpty; rest = rest[Math.Min(rest.Length, 255)..])
        {
            stream.WriteByte((byte)Math.Min(rest.Length, 255));
            stream.Write(rest[..Math.Min(rest.Length, 255)]);
        }

        stream.WriteByte(0);
    }

    /// <summary>LZW with codes that grow from 9 to 12 bits.</summary>
    static ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> indices)
    {
        const int Clear = 256, End = 257, Codes = 4096;
        var (packed, longer, slots) = (new GrowableArray<byte>(), new short[Codes * 256], new int[Codes]);
        var (next, pending, pendingBits) = (End + 1, 0, 0);
        void Put(int code)
        {
            pending |= code << pendingBits;
            for (pendingBits += Math.Min(12, int.Log2(next - 1) + 1); pendingBits >= 8; pendingBits -= 8, pending >>= 8)
                packed.Add((byte)pending);
        }

        Put(Clear);
        int run = indices[0];
        foreach (byte index in indices[1..])
        {
            int slot = run << 8 | index;
            if (longer[slot] != 0)
            {
                run = longer[slot];
                continue;
            }

            Put(run);
            (slots[next], longer[slot], run) = (slot, (short)next, index);
            if (++next < Codes)
                continue;
            Put(Clear);
            while (next > End + 1)
                longer[slots[--next]] = 0;
        }

        Put(run);
        next++;
        Put(End);
        packed.Add((byte)pending);
        return packed.Span;
    }

    static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];
}

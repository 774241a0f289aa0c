using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Bytes = System.Numerics.Vector<byte>;

namespace Pure.Pipeline.Internal.Codecs.WebP;

/// <summary>Bits that need not end on a whole byte.</summary>
sealed record PackedBits(byte[] Bytes, long Count);

/// <summary>Some rows of a picture as the symbols of lossless WebP.</summary>
sealed class WebPStrip(Picture picture, int top, int bottom)
{
    // The codes, in the order of the file. Green's also has the lengths of copies, after its 256 values.
    const int Green = 0, Red = 1, Blue = 2, Alpha = 3;
    const int Values = 256, LengthSymbols = 24, LongestCopy = 4096;

    delegate void RowAction(ReadOnlySpan<Rgba> residuals, ReadOnlySpan<LiteralRun> runs);

    /// <summary>How often each symbol of each code occurs.</summary>
    public int[][] CountSymbols()
    {
        int[][] counts = [new int[Values + LengthSymbols], new int[Values], new int[Values], new int[Values]];
        ForEachRow([MethodImpl(Kernel)] (residuals, runs) =>
        {
            foreach (var run in runs)
            {
                foreach (var pixel in residuals.Slice(run.Start, run.Literals))
                {
                    counts[Green][pixel.G]++;
                    counts[Red][pixel.R]++;
                    counts[Blue][pixel.B]++;
                    counts[Alpha][pixel.A]++;
                }

                for (int left = run.Repeats; left > 0; left -= LongestCopy)
                    counts[Green][Copy(left).Symbol]++;
            }
        });
        return counts;
    }

    public PackedBits Pack(Codeword[][] codes)
    {
        const int MostBytesOfPixel = 8;
        byte[] room = ArrayPool<byte>.Shared.Rent(MostBytesOfPixel * (picture.Width * (bottom - top) + 2));
        long count = 0;
        ForEachRow([MethodImpl(Kernel)] (residuals, runs) =>
        {
            // Each row takes up the unfinished byte of the last.
            var bits = new BitWriter(room.AsSpan((int)(count / 8)));
            bits.Write(count % 8 == 0 ? 0 : room[count / 8], (int)(count % 8));
            foreach (var run in runs)
            {
                foreach (var pixel in residuals.Slice(run.Start, run.Literals))
                {
                    bits.Write(codes[Green][pixel.G], codes[Red][pixel.R]);
                    bits.Write(codes[Blue][pixel.B], codes[Alpha][pixel.A]);
                }

                for (int left = run.Repeats; left > 0; left -= LongestCopy)
                    bits.Write(codes[Green][Copy(left).Symbol], Copy(left).Extra);
            }

            count += bits.BitCount - count % 8;
        });
        var packed = new PackedBits(room[..(int)((count + 7) / 8)], count);
        ArrayPool<byte>.Shared.Return(room);
        return packed;
    }

    /// <summary>A length's two highest bits and their place make its symbol, and the rest follow it (5.2.2).</summary>
    static (int Symbol, Codeword Extra) Copy(int pixels)
    {
        int value = Math.Min(pixels, LongestCopy) - 1;
        int extraBits = Math.Max(0, BitOperations.Log2((uint)value) - 1);
        int symbol = Values + 2 * extraBits + (value >> extraBits);
        return (symbol, new((ushort)(value % (1 << extraBits)), (byte)extraBits));
    }

    void ForEachRow(RowAction act)
    {
        // A row has a spare pixel before it and a spare vector after it.
        var row = new Rgba[1 + picture.Width + Lanes.Most];
        var above = new Rgba[row.Length];
        var residuals = new Rgba[row.Length];
        var runs = new GrowableArray<LiteralRun>();
        if (top > 0)
            ReadLessGreen(top - 1, above);
        for (int y = top; y < bottom; y++)
        {
            ReadLessGreen(y, row);

            // With these, the gradient predicts what the format wants at the edges: above, left or opaque black.
            row[0] = new(0, 0, 0, y == 0 ? byte.MaxValue : byte.MinValue);
            above[0] = default;
            SubtractGradient(row, above, residuals);
            runs.Count = 0;
            LiteralRun.Find(MemoryMarshal.Cast<Rgba, uint>(residuals), 0, picture.Width, runs);
            act(residuals, runs.Span);
            row.CopyTo(above);
        }
    }

    /// <summary>The channels of a picture rise and fall together, so red and blue are stored less green.</summary>
    [MethodImpl(Kernel)]
    void ReadLessGreen(int y, Span<Rgba> row)
    {
        picture.Pixels.CopyRow(y, row[1..]);
        var words = MemoryMarshal.Cast<Rgba, int>(row[1..]);
        for (int x = 0; x < picture.Width; x += Lanes.Count)
        {
            var pixels = new Ints(words[x..]);
            var green = pixels >> 8 & Lanes.Of(0xFF);
            Vector.AsVectorInt32(Vector.AsVectorByte(pixels) - Vector.AsVectorByte(green | green << 16))
                .CopyTo(words[x..]);
        }
    }

    /// <summary>The prediction is left + above − above left, held to the range of a byte.</summary>
    [MethodImpl(Kernel)]
    void SubtractGradient(ReadOnlySpan<Rgba> row, ReadOnlySpan<Rgba> above, Span<Rgba> residuals)
    {
        static Bytes At(ReadOnlySpan<Rgba> pixels, int x) => new(MemoryMarshal.AsBytes(pixels[x..]));
        for (int x = 0; x < picture.Width; x += Lanes.Count)
        {
            var rise = Vector.SubtractSaturate(At(above, x + 1), At(above, x));
            var fall = Vector.SubtractSaturate(At(above, x), At(above, x + 1));
            var prediction = Vector.SubtractSaturate(Vector.AddSaturate(At(row, x), rise), fall);
            (At(row, x + 1) - prediction).CopyTo(MemoryMarshal.AsBytes(residuals[x..]));
        }
    }
}

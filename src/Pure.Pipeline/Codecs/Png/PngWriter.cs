using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Entropy;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Bytes = System.Numerics.Vector<byte>;

namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>
/// Writes PNG files. Strips of rows are filtered and compressed apart, on all threads, and joined into one zlib stream.
/// So the memory needed does not grow with the picture, and the bytes depend on nothing but the pixels.
/// </summary>
static class PngWriter
{
    const int StripBytes = 256 * 1024;

    /// <summary>8-bit RGBA in sRGB.</summary>
    public static IEnumerable<byte[]> Encode(Picture picture, Execution execution) =>
        Encode(picture.Pixels, [8, (byte)ColorType.Rgba], Chunk("sRGB"u8, [0]), execution);

    /// <summary>Numbers as 16-bit grey, with no colour space.</summary>
    public static IEnumerable<byte[]> Encode(PixelMap<ushort> map, Execution execution) =>
        Encode(map, [16, (byte)ColorType.Grey], [], execution);

    static IEnumerable<byte[]> Encode<T>(PixelMap<T> map, byte[] depthAndType, byte[] colorSpace, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        byte[] header = [.. BigEndian(map.Width), .. BigEndian(map.Height), .. depthAndType, 0, 0, 0];
        yield return [.. PngChunks.Signature, .. Chunk("IHDR"u8, header), .. colorSpace];

        var checksum = default(Adler32);
        int rows = Math.Max(8, StripBytes / (Unsafe.SizeOf<T>() * map.Width));
        foreach (var strip in PixelRows.InStrips(map.Height, rows, execution, (top, end) => Compress(map, top, end)))
        {
            yield return strip.Chunk;
            checksum.Add(strip.Checksum);
        }

        // An empty final block closes the stream that the strips left open.
        yield return [.. Chunk("IDAT"u8, [3, 0, .. BigEndian(checksum.Value)]), .. Chunk("IEND"u8, [])];
    }

    static Strip Compress<T>(PixelMap<T> map, int top, int bottom) where T : unmanaged, IEquatable<T>
    {
        int rowBytes = Unsafe.SizeOf<T>() * map.Width;
        int stride = (rowBytes + Bytes.Count - 1) / Bytes.Count * Bytes.Count / sizeof(uint);
        uint[] filtered = ArrayPool<uint>.Shared.Rent(stride * (bottom - top));
        Filter(map, top, bottom, filtered, stride);

        ReadOnlySpan<byte> zlibHeader = top == 0 ? [0x78, 0x01] : [];
        byte[] packed = ArrayPool<byte>.Shared.Rent(2 * (1 + rowBytes) * (bottom - top) + 1024);
        zlibHeader.CopyTo(packed);
        var block = new DeflateBlock(filtered.AsMemory(0, stride * (bottom - top)), stride, rowBytes, PngFilters.Paeth);
        int length = zlibHeader.Length + block.Write(packed.AsSpan(zlibHeader.Length));
        var strip = new Strip(Chunk("IDAT"u8, packed.AsSpan(0, length)), block.Checksum);
        ArrayPool<uint>.Shared.Return(filtered);
        ArrayPool<byte>.Shared.Return(packed);
        return strip;
    }

    static void Filter<T>(PixelMap<T> map, int top, int bottom, Span<uint> filtered, int stride)
        where T : unmanaged, IEquatable<T>
    {
        // A row has a pixel of zeros before it, and room for a whole vector at its end.
        int pixelBytes = Unsafe.SizeOf<T>();
        byte[][] rows = [new byte[pixelBytes + sizeof(uint) * stride], new byte[pixelBytes + sizeof(uint) * stride]];
        for (int y = Math.Max(0, top - 1); y < bottom; y++)
        {
            var row = rows[y % 2].AsSpan(pixelBytes);
            map.CopyRow(y, MemoryMarshal.Cast<byte, T>(row));
            var words = MemoryMarshal.Cast<byte, ushort>(row);
            if (map is PixelMap<ushort>)
                BinaryPrimitives.ReverseEndianness(words, words);
            if (y >= top)
                SubtractPaeth(rows[y % 2], rows[1 - y % 2], pixelBytes, filtered.Slice((y - top) * stride, stride));
        }
    }

    /// <summary>Paeth predicts whichever of three neighbours is nearest to left + above − corner (PNG, 9.4).</summary>
    [MethodImpl(Kernel)]
    static void SubtractPaeth(ReadOnlySpan<byte> row, ReadOnlySpan<byte> rowAbove, int pixelBytes, Span<uint> filtered)
    {
        static Bytes Distance(Bytes a, Bytes b) => Vector.Max(a, b) - Vector.Min(a, b);
        var differences = MemoryMarshal.AsBytes(filtered);
        for (int i = 0; i < differences.Length; i += Bytes.Count)
        {
            var left = new Bytes(row[i..]);
            var corner = new Bytes(rowAbove[i..]);
            var above = new Bytes(rowAbove[(i + pixelBytes)..]);
            var fromLeft = Distance(above, corner);
            var fromAbove = Distance(left, corner);

            // The corner can be nearest only if it lies between the other two.
            var isBetween = Vector.LessThan(left, corner) ^ Vector.LessThan(above, corner);
            var fromCorner = Distance(fromLeft, fromAbove) | ~isBetween;
            var nearer = Vector.ConditionalSelect(Vector.LessThan(fromAbove, fromLeft), above, left);
            var takesCorner = Vector.LessThan(fromCorner, Vector.Min(fromLeft, fromAbove));
            var prediction = Vector.ConditionalSelect(takesCorner, corner, nearer);
            (new Bytes(row[(i + pixelBytes)..]) - prediction).CopyTo(differences[i..]);
        }
    }

    static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [.. BigEndian(data.Length), .. type, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.Of(chunk.AsSpan(4..^4)));
        return chunk;
    }

    static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    sealed record Strip(byte[] Chunk, Adler32 Checksum);
}

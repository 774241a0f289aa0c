using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Png;

/// <summary>
/// Writes 8-bit RGBA PNG files. Strips of rows are compressed apart, on all threads, and joined into one zlib stream,
/// so the memory needed does not grow with the picture and the bytes do not depend on the number of threads.
/// </summary>
static class PngWriter
{
    const int StripBytes = 256 * 1024;
    const byte UpFilter = 2;

    static readonly uint[] CrcTable = MakeCrcTable();

    public static IEnumerable<byte[]> Encode(Picture picture, Execution execution) =>
        Encode(picture.Pixels, [8, 6], Chunk("sRGB"u8, [0]), execution);

    /// <summary>Numbers as 16-bit grey, with no colour space.</summary>
    public static IEnumerable<byte[]> Encode(PixelMap<ushort> map, Execution execution) =>
        Encode(map, [16, 0], [], execution);

    static IEnumerable<byte[]> Encode<T>(PixelMap<T> map, byte[] depthAndType, byte[] colorSpace, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        byte[] header = [.. BigEndian(map.Width), .. BigEndian(map.Height), .. depthAndType, 0, 0, 0];
        yield return [0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk("IHDR"u8, header), .. colorSpace];

        uint checksum = 1;
        int rows = Math.Max(8, StripBytes / (4 * map.Width));
        foreach (var strip in PixelRows.InStrips(map.Height, rows, execution, (top, end) => Compress(map, top, end)))
        {
            yield return strip.Chunk;
            checksum = JoinChecksums(checksum, strip.Checksum, strip.RawLength);
        }

        // An empty final block closes the stream that the strips left open.
        yield return [.. Chunk("IDAT"u8, [3, 0, .. BigEndian((int)checksum)]), .. Chunk("IEND"u8, [])];
    }

    static void ReadRow<T>(PixelMap<T> map, int y, Span<T> row) where T : unmanaged, IEquatable<T>
    {
        map.CopyRow(y, row);
        if (typeof(T) == typeof(ushort))
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<T, ushort>(row), MemoryMarshal.Cast<T, ushort>(row));
    }

    static Strip Compress<T>(PixelMap<T> map, int top, int bottom) where T : unmanaged, IEquatable<T>
    {
        T[] row = new T[map.Width], above = new T[map.Width];
        if (top > 0)
            ReadRow(map, top - 1, above);
        var line = new byte[1 + Unsafe.SizeOf<T>() * map.Width];
        line[0] = UpFilter;

        // At worst deflate spends nine bits on a byte.
        int rawLength = line.Length * (bottom - top), openLength;
        byte[] scratch = ArrayPool<byte>.Shared.Rent(rawLength + rawLength / 4 + 1024);
        var packed = new MemoryStream(scratch);
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            for (int y = top; y < bottom; y++, (row, above) = (above, row))
            {
                ReadRow(map, y, row);
                Subtract(MemoryMarshal.AsBytes(row.AsSpan()), MemoryMarshal.AsBytes(above.AsSpan()), line.AsSpan(1));
                zlib.Write(line);
            }

            // Flushing ends on a whole byte with no final block. Closing then adds the strip's Adler-32.
            zlib.Flush();
            openLength = (int)packed.Position;
        }

        int headerToSkip = top == 0 ? 0 : 2;
        uint checksum = BinaryPrimitives.ReadUInt32BigEndian(scratch.AsSpan((int)packed.Position - 4));
        var strip = new Strip(Chunk("IDAT"u8, scratch.AsSpan(headerToSkip..openLength)), checksum, rawLength);
        ArrayPool<byte>.Shared.Return(scratch);
        return strip;
    }

    static void Subtract(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> differences)
    {
        int i = 0;
        for (; i + Vector<byte>.Count <= row.Length; i += Vector<byte>.Count)
            (new Vector<byte>(row[i..]) - new Vector<byte>(above[i..])).CopyTo(differences[i..]);
        for (; i < row.Length; i++)
            differences[i] = (byte)(row[i] - above[i]);
    }

    /// <summary>The Adler-32 of two runs of bytes, from that of each.</summary>
    static uint JoinChecksums(uint first, uint second, long secondLength)
    {
        const long Modulus = 65_521;
        long carried = (first & 0xFFFF) + Modulus - 1;
        long low = (carried + (second & 0xFFFF)) % Modulus;
        long high = ((first >> 16) + (second >> 16) + secondLength * carried) % Modulus;
        return (uint)(high << 16 | low);
    }

    static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var chunk = new byte[data.Length + 12];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        type.CopyTo(chunk.AsSpan(4));
        data.CopyTo(chunk.AsSpan(8));
        var (crc, table) = (uint.MaxValue, CrcTable);
        foreach (byte value in chunk.AsSpan(4, data.Length + 4))
            crc = table[(byte)(crc ^ value)] ^ crc >> 8;
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), ~crc);
        return chunk;
    }

    static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    static uint[] MakeCrcTable()
    {
        var table = new uint[256];
        for (uint value = 0; value < table.Length; value++)
        {
            table[value] = value;
            for (int bit = 0; bit < 8; bit++)
                table[value] = table[value] >> 1 ^ (table[value] & 1) * 0xEDB8_8320;
        }

        return table;
    }

    sealed record Strip(byte[] Chunk, uint Checksum, int RawLength);
}

using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>PFM and NPY, which hold a number or three at each pixel with nothing lost.</summary>
static class ValueFiles
{
    /// <summary>Writes floats, bottom row first. The scale's sign gives their byte order.</summary>
    public static void WritePfm<T>(PixelMap<T> map, Stream stream) where T : unmanaged, IEquatable<T>
    {
        string kind = typeof(T) == typeof(Vector3) ? "PF" : "Pf", scale = BitConverter.IsLittleEndian ? "-1.0" : "1.0";
        stream.Write(Encoding.ASCII.GetBytes($"{kind}\n{map.Width} {map.Height}\n{scale}\n"));
        WriteRows(map, stream, bottomUp: true);
    }

    /// <summary>Writes version 1.0 of NumPy's format, whose data starts at a multiple of 64 bytes.</summary>
    public static void WriteNpy<T>(PixelMap<T> map, Stream stream) where T : unmanaged, IEquatable<T>
    {
        const int Preamble = 10;
        string type = (BitConverter.IsLittleEndian ? "<" : ">") + (typeof(T) == typeof(int) ? "i4" : "f4");
        string shape = $"{map.Height}, {map.Width}{(typeof(T) == typeof(Vector3) ? ", 3" : "")}";
        string header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        header = header.PadRight((Preamble + header.Length) / 64 * 64 + 63 - Preamble) + "\n";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header)]);
        WriteRows(map, stream, bottomUp: false);
    }

    public static bool IsPfm(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'F' or (byte)'f', <= 32, ..];

    /// <summary>Reads a PFM file. One with a single channel gives greys.</summary>
    public static PixelMap<Color> ReadPfm(ReadOnlyMemory<byte> bytes, Limits limits)
    {
        string head = Encoding.Latin1.GetString(bytes.Span[..Math.Min(bytes.Length, 128)]);
        string[] words = head.Split([' ', '\t', '\r', '\n'], 5, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 4 || !int.TryParse(words[1], out int width) || !int.TryParse(words[2], out int height)
            || !double.TryParse(words[3], CultureInfo.InvariantCulture, out double scale) || width < 1 || height < 1)
        {
            throw new BadFileException("expected the width, height and scale of a PFM image", "header");
        }

        limits.CheckImage(width, height);
        int channels = words[0] == "PF" ? 3 : 1, start = 0;
        foreach (string word in words.AsSpan(0, 4))
            start = head.IndexOf(word, start, StringComparison.Ordinal) + word.Length;
        long length = 4L * channels * width * height;
        start += head.AsSpan(start).StartsWith("\r\n") && bytes.Length - start >= length + 2 ? 2 : 1;
        if (bytes.Length - start < length)
            throw BadFileException.AtByte(bytes.Length, "the file is cut off before the end of its pixels");

        float At(int x, int y, int channel)
        {
            var value = bytes.Span[(start + 4 * (((height - 1 - y) * width + x) * channels + channel % channels))..];
            return scale < 0
                ? BinaryPrimitives.ReadSingleLittleEndian(value)
                : BinaryPrimitives.ReadSingleBigEndian(value);
        }

        return new(width, height, (x, y) => new Color(At(x, y, 0), At(x, y, 1), At(x, y, 2)));
    }

    static void WriteRows<T>(PixelMap<T> map, Stream stream, bool bottomUp) where T : unmanaged, IEquatable<T>
    {
        var row = new T[map.Width];
        for (int y = 0; y < map.Height; y++)
        {
            map.CopyRow(bottomUp ? map.Height - 1 - y : y, row);
            stream.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }
}

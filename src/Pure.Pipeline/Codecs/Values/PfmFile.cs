using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Pure.Pipeline.Internal.Codecs.Values;

/// <summary>The portable float map: one float or three at each pixel, bottom row first.</summary>
static class PfmFile
{
    /// <summary>The scale's sign gives the byte order.</summary>
    public static IEnumerable<byte[]> Encode<T>(PixelMap<T> map, Execution execution)
        where T : unmanaged, IEquatable<T>
    {
        string header = $"{(typeof(T) == typeof(Vector3) ? "PF" : "Pf")}\n{map.Width} {map.Height}\n-1.0\n";
        return RawRows.Of(map, isBottomUp: true, execution).Prepend(Encoding.ASCII.GetBytes(header));
    }

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'F' or (byte)'f', <= 32, ..];

    /// <summary>Reads a PFM file. One with a single channel gives greys.</summary>
    public static PixelMap<Color> Read(ReadOnlyMemory<byte> bytes, Limits limits)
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
}

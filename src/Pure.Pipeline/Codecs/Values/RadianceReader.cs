using System.Text;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Values;

/// <summary>Reads Radiance <c>.hdr</c> pictures: three 8-bit mantissas and a shared exponent at each pixel.</summary>
sealed class RadianceReader(ReadOnlyMemory<byte> bytes)
{
    int offset;

    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes.StartsWith("#?"u8);

    public PixelMap<Color> Read(Limits limits)
    {
        for (string line = NextLine(); line.Length > 0; line = NextLine())
        {
            if (line.Split('=') is ["FORMAT", not "32-bit_rle_rgbe"])
                throw Fault($"only RGBE pixels can be read, not {Wording.Quote(line)}");
        }

        string[] size = NextLine().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (size is not [var slow, var rows, var fast, var columns]
            || (slow, fast) is not (("-Y" or "+Y", "-X" or "+X") or ("-X" or "+X", "-Y" or "+Y"))
            || !int.TryParse(rows, out int height) || !int.TryParse(columns, out int width) || width < 1 || height < 1)
        {
            throw Fault("expected a size such as '-Y 512 +X 1024'");
        }

        limits.CheckImage(width, height);
        var packed = new byte[4 * width];
        var stored = PixelRows.Collect<Color>(width, height, (_, row) => ReadRow(packed, row));
        return (slow, fast) is ("-Y", "+X") ? stored : Upright(stored, slow, fast);
    }

    static PixelMap<Color> Upright(PixelMap<Color> stored, string slow, string fast)
    {
        static int Along(string axis, int length, int x, int y) =>
            axis switch { "+X" => x, "-X" => length - 1 - x, "-Y" => y, _ => length - 1 - y };
        int width = fast[1] == 'X' ? stored.Width : stored.Height;
        int height = fast[1] == 'X' ? stored.Height : stored.Width;
        return new(width, height, (x, y) => stored[Along(fast, stored.Width, x, y), Along(slow, stored.Height, x, y)]);
    }

    void ReadRow(Span<byte> packed, Span<Color> row)
    {
        if (bytes.Span[offset..] is [2, 2, < 128 and var high, var low, ..] && row.Length >= 8)
        {
            if ((high << 8 | low) != row.Length)
                throw Fault("a row's length is not the picture's width");
            offset += 4;
            for (int channel = 0; channel < 4; channel++)
                ReadRuns(packed[channel..], row.Length);
        }
        else
        {
            ReadFlat(packed);
        }

        for (int x = 0; x < row.Length; x++)
        {
            var pixel = packed.Slice(4 * x, 4);
            float unit = pixel[3] == 0 ? 0 : MathF.ScaleB(1, pixel[3] - 136);
            row[x] = new(pixel[0] * unit, pixel[1] * unit, pixel[2] * unit);
        }
    }

    void ReadRuns(Span<byte> channel, int width)
    {
        for (int x = 0; x < width;)
        {
            int code = Next(1)[0], count = code > 128 ? code - 128 : code;
            if (count == 0 || count > width - x)
                throw Fault("a run does not fit its row");
            var values = Next(code > 128 ? 1 : count);
            for (int i = 0; i < count; i++)
                channel[4 * x++] = values[code > 128 ? 0 : i];
        }
    }

    /// <summary>Whole pixels, where (1, 1, 1, n) repeats the last. Several such are the bytes of a count.</summary>
    void ReadFlat(Span<byte> packed)
    {
        for (int at = 0, shift = 0; at < packed.Length;)
        {
            var pixel = Next(4);
            bool repeats = pixel is [1, 1, 1, _] && at > 0;
            long count = repeats ? (long)pixel[3] << shift : 1;
            if (4 * count > packed.Length - at)
                throw Fault("a run does not fit its row");
            for (shift = repeats ? Math.Min(shift + 8, 32) : 0; count-- > 0; at += 4)
                (repeats ? packed.Slice(at - 4, 4) : pixel).CopyTo(packed[at..]);
        }
    }

    string NextLine() => Encoding.Latin1.GetString(
        Next(bytes.Span[offset..].IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : int.MaxValue)).Trim();

    ReadOnlySpan<byte> Next(int count)
    {
        if (count > bytes.Length - offset)
            throw BadFileException.AtByte(bytes.Length, "the file is cut off");
        offset += count;
        return bytes.Span[(offset - count)..offset];
    }

    BadFileException Fault(string cause) => BadFileException.AtByte(offset, cause);
}

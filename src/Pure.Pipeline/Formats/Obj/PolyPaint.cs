using System.Globalization;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>
/// ZBrush keeps vertex colours in comments: lines of <c>#MRGB</c> and then, for each vertex in turn, eight hex digits
/// for its mask, red, green and blue.
/// </summary>
static class PolyPaint
{
    const int Digits = 8;

    static ReadOnlySpan<byte> Mark => "#MRGB"u8;

    /// <summary>Adds the colours in some whole lines, as <see cref="FileColors.Decode"/> takes them.</summary>
    public static void Read(ReadOnlySpan<byte> lines, GrowableArray<Color> colors)
    {
        for (int at = lines.IndexOf((byte)'#'); at >= 0; at = lines.IndexOf((byte)'#'))
        {
            lines = lines[at..];
            int length = lines.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : lines.Length;
            if (length > Mark.Length && System.Text.Ascii.EqualsIgnoreCase(lines[..Mark.Length], Mark))
                ReadLine(lines[Mark.Length..length].Trim(" \t"u8), colors);
            lines = lines[length..];
        }
    }

    static void ReadLine(ReadOnlySpan<byte> digits, GrowableArray<Color> colors)
    {
        for (; digits.Length >= Digits; digits = digits[Digits..])
        {
            if (!uint.TryParse(digits[..Digits], NumberStyles.AllowHexSpecifier, null, out uint packed))
                return;
            float Level(int shift) => (byte)(packed >> shift) / 255f;
            colors.Add(new(Level(16), Level(8), Level(0), float.NaN));
        }
    }
}

using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// Reads decimal numbers as programs in any locale print them. Up to 15 digits are rounded correctly, and more to
/// within a few last bits of a double, the same on every machine.
/// </summary>
static class Numerals
{
    const int MostDigits = 19;

    static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22,
    ];

    static ReadOnlySpan<uint> WholePowersOfTen =>
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <summary>Reads a word that is a number and gives the place after it, or −1 if it is no number.</summary>
    [MethodImpl(Kernel)]
    public static int ReadReal(ReadOnlySpan<byte> text, int start, out double value)
    {
        // Nearly all numbers are a few digits about a point, perhaps with an exponent as C prints it.
        bool negative = text[start] == '-';
        int first = negative ? start + 1 : start, at = first, decimals = 0;
        ulong digits = ReadDigits(text, ref at, 0);
        int count = at - first;
        if (ByteAt(text, at) == '.')
        {
            at++;
            first = at;
            digits = ReadDigits(text, ref at, digits);
            decimals = at - first;
            count += decimals;
        }

        int exponent = -decimals;
        if (text[at..] is [(byte)'e' or (byte)'E', (byte)'+' or (byte)'-', >= (byte)'0' and <= (byte)'9', ..])
        {
            at += 2;
            first = at;
            exponent += (int)ReadDigits(text, ref at, 0) * (text[first - 1] == '-' ? -1 : 1);
            count = at - first > 3 ? 0 : count;
        }

        if (ByteAt(text, at) > ' ' || count is 0 or >= MostDigits)
            return ReadAnyReal(text, start, out value);
        value = Scaled(negative ? -(long)digits : (long)digits, exponent);
        return at;
    }

    /// <summary>Appends the digits at a place to those already read. More than 19 in all overflow.</summary>
    [MethodImpl(Inline)]
    public static ulong ReadDigits(ReadOnlySpan<byte> text, ref int at, ulong digits)
    {
        int end = at;
        if (text.Length - end >= sizeof(ulong))
        {
            int count = LeadingDigits(BinaryPrimitives.ReadUInt64LittleEndian(text[end..]), out uint value);
            digits = digits * WholePowersOfTen[count] + value;
            end += count;
            at = end;
            if (count < sizeof(ulong))
                return digits;
        }

        for (; char.IsAsciiDigit((char)ByteAt(text, end)); end++)
            digits = digits * 10 + text[end] - '0';
        at = end;
        return digits;
    }

    /// <summary>
    /// How many of eight bytes, from the lowest, are digits, and the number that they make. All eight are worked on at
    /// once within the word, so that no branch has to guess a number's length.
    /// </summary>
    [MethodImpl(Inline)]
    public static int LeadingDigits(ulong word, out uint value)
    {
        const ulong EachByte = 0x0101_0101_0101_0101;

        // A byte above 9 has its top bit set, or sets it when 118 is added. A carry spoils only the bytes after it.
        ulong levels = word ^ ('0' * EachByte);
        ulong notDigits = (levels | (levels + 118 * EachByte)) & (0x80 * EachByte);
        int count = BitOperations.TrailingZeroCount(notDigits) / 8;

        // The digits move to the top, behind zeros. Neighbours then join into twos, fours and the eight.
        ulong ones = count == 0 ? 0 : levels << (64 - 8 * count);
        ulong twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
        ulong fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
        value = (uint)(fours * 10_000 + (fours >> 32));
        return count;
    }

    /// <summary>Whether a blank, a no-break space or the end of the text is at a place.</summary>
    [MethodImpl(Inline)]
    public static bool EndsWord(ReadOnlySpan<byte> text, int at) =>
        ByteAt(text, at) is var next && (next <= ' ' || (next >= 0xA0 && (next == 0xA0
            ? text[at - 1] < 0x80
            : next == 0xC2 && ByteAt(text, at + 1) == 0xA0)));

    [MethodImpl(Inline)]
    static byte ByteAt(ReadOnlySpan<byte> text, int at) => (uint)at < (uint)text.Length ? text[at] : (byte)0;

    [MethodImpl(Kernel)]
    static int ReadAnyReal(ReadOnlySpan<byte> text, int at, out double value)
    {
        int sign = ReadSign(text, ref at), first = at;
        long digits = 0, exponent = 0;
        bool anyDigit = false, pastPoint = false;
        for (; ; at++)
        {
            int digit = ByteAt(text, at) - '0';
            if (digit is >= 0 and <= 9)
            {
                bool fits = digits < 100_000_000_000_000_000;
                digits = fits ? digits * 10 + digit : digits;
                anyDigit = true;
                exponent += (fits ? 0 : 1) - (pastPoint ? 1 : 0);
            }
            else if (!pastPoint && ByteAt(text, at) is (byte)'.' or (byte)',')
            {
                pastPoint = true;
            }
            else
            {
                break;
            }
        }

        value = double.NaN;
        if (!anyDigit || (ByteAt(text, at) == '#' && text[at - 1] is (byte)'.' or (byte)','))
            return ReadNonFinite(text, anyDigit ? at + 1 : first);
        if ((ByteAt(text, at) | 0x20) is 'e' or 'd')
        {
            at++;
            int exponentSign = ReadSign(text, ref at), exponentStart = at;
            ulong size = ReadDigits(text, ref at, 0);
            if (at == exponentStart)
                return -1;
            exponent += exponentSign * (at - exponentStart >= MostDigits ? int.MaxValue : (long)size);
        }

        value = Scaled(sign * digits, exponent);
        at += ByteAt(text, at) == ',' ? 1 : 0;
        bool ends = EndsWord(text, at) || text[at..] is [(byte)'#' or (byte)'\\', ..] or [(byte)'/', (byte)'/', ..];
        return ends ? at : -1;
    }

    [MethodImpl(Inline)]
    static int ReadSign(ReadOnlySpan<byte> text, ref int at)
    {
        // Some locales print the true minus sign.
        var (sign, length) = text[at..] switch
        {
            [(byte)'-', ..] => (-1, 1),
            [(byte)'+', ..] => (1, 1),
            [0xE2, 0x88, 0x92, ..] => (-1, 3),
            _ => (1, 0),
        };
        at += length;
        return sign;
    }

    /// <summary>Passes such words as <c>nan</c>, <c>Infinity</c> and the end of <c>1.#QNAN0</c>.</summary>
    static int ReadNonFinite(ReadOnlySpan<byte> text, int at)
    {
        int name = (ByteAt(text, at) | 0x20) is 'q' or 's' ? at + 1 : at;
        var start = text[name..Math.Min(text.Length, name + 3)];
        if (!(Ascii.EqualsIgnoreCase(start, "nan"u8) || Ascii.EqualsIgnoreCase(start, "inf"u8)
            || Ascii.EqualsIgnoreCase(start, "ind"u8) || start.SequenceEqual("∞"u8)))
        {
            return -1;
        }

        while (ByteAt(text, at) > ' ')
            at++;
        return at;
    }

    [MethodImpl(Inline)]
    static double Scaled(double value, long exponent)
    {
        for (exponent = Math.Clamp(exponent, -400, 400); Math.Abs(exponent) > 22; exponent -= 22 * Math.Sign(exponent))
            value = exponent < 0 ? value / 1e22 : value * 1e22;
        return exponent < 0 ? value / PowersOfTen[(int)-exponent] : value * PowersOfTen[(int)exponent];
    }
}

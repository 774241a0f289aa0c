using System.Globalization;
using System.Text;

namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>Undoes the escapes of a string (ISO 10303-21, clause 6.4.3). A malformed one stays as it is.</summary>
static class Escapes
{
    const int Latin1 = 28591;

    public static string Decode(ReadOnlySpan<byte> raw)
    {
        ReadOnlySpan<char> rest = TextEncoding.ToText(raw).Replace((char)CompactText.Apostrophe, '\'');
        var text = new StringBuilder(rest.Length);
        var page = Encoding.Latin1;
        while (!rest.IsEmpty)
        {
            int used = 1;
            switch (rest)
            {
                case ['\\', '\\', ..]:
                    text.Append('\\');
                    used = 2;
                    break;
                case ['\\', 'S', '\\', < (char)128 and var low, ..]:
                    text.Append(page.GetString([(byte)(low + 128)]));
                    used = 4;
                    break;
                case ['\\', 'P', >= 'A' and <= 'I' and var part, '\\', ..]:
                    page = CodePagesEncodingProvider.Instance.GetEncoding(Latin1 + part - 'A') ?? Encoding.Latin1;
                    used = 4;
                    break;
                case ['\\', 'X', '\\', _, _, ..] when Hex(rest[3..5]) is { } code:
                    text.Append((char)code);
                    used = 5;
                    break;
                case ['\\', 'X', '2' or '4', '\\', ..]:
                    used = 4 + AppendWide(text, rest[4..], digits: 2 * (rest[2] - '0'));
                    break;
                default:
                    text.Append(rest[0]);
                    break;
            }

            rest = rest[used..];
        }

        return text.ToString();
    }

    /// <summary>
    /// Appends characters of four or eight hexadecimal digits each, and says how much text they took.
    /// </summary>
    static int AppendWide(StringBuilder text, ReadOnlySpan<char> rest, int digits)
    {
        int used = 0;
        for (; used + digits <= rest.Length && Hex(rest.Slice(used, digits)) is { } code; used += digits)
            text.Append(digits == 4 ? ((char)code).ToString() : Rune.IsValid(code) ? new Rune(code).ToString() : "?");
        return rest[used..].StartsWith(@"\X0\") ? used + 4 : used;
    }

    static int? Hex(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int code) ? code : null;
}

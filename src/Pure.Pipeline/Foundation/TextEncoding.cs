using System.Text;
using System.Text.Unicode;

namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Turns text as any editor may have saved it into UTF-8.</summary>
static class TextEncoding
{
    const int WesternCodePage = 1252;

    /// <summary>UTF-8 with no byte-order mark. Text that is in no Unicode encoding is taken as Windows-1252.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        var narrow = Narrow(bytes);
        return Utf8.IsValid(narrow.Span) ? narrow : Encoding.UTF8.GetBytes(ToText(narrow.Span));
    }

    /// <summary>The text in some encoding that keeps ASCII as it is, with no byte-order mark.</summary>
    public static ReadOnlyMemory<byte> Narrow(ReadOnlyMemory<byte> bytes)
    {
        if (WideEncodingOf(bytes.Span) is { } wide)
            bytes = Encoding.Convert(wide, Encoding.UTF8, bytes.ToArray());
        return bytes.Span.StartsWith(Encoding.UTF8.Preamble) ? bytes[3..] : bytes;
    }

    /// <summary>A piece of narrow text as a string.</summary>
    public static string ToText(ReadOnlySpan<byte> narrow) =>
        (Utf8.IsValid(narrow) ? Encoding.UTF8 : CodePage(WesternCodePage)).GetString(narrow);

    /// <summary>What a name that was taken as Windows-1252 would say in the other common code pages.</summary>
    public static IEnumerable<string> OtherReadings(string name)
    {
        if (Ascii.IsValid(name))
            yield break;
        var bytes = CodePage(WesternCodePage).GetBytes(name);
        foreach (int page in new[] { 932, 936, 949, 950, 1250, 1251, 1253, 1254, 850, 866, 10000 })
            yield return CodePage(page).GetString(bytes);
    }

    /// <summary>UTF-16 or UTF-32, known by its mark or by the zeros in two leading ASCII characters.</summary>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, false),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;
}

using System.Globalization;

namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Puts a file's own words into messages safely.</summary>
static class Wording
{
    const int LongestQuote = 120, MostListed = 5;

    /// <summary>The text with nothing left that could start a line or steer a terminal.</summary>
    public static string OneLine(string text) => string.Create(text.Length, text, static (line, text) =>
    {
        for (int i = 0; i < line.Length; i++)
        {
            line[i] = char.GetUnicodeCategory(text[i]) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator ? '?' : text[i];
        }
    });

    /// <summary>The text in quotes, less its middle if it is long.</summary>
    public static string Quote(string text) => text.Length <= LongestQuote
        ? $"'{text}'"
        : $"'{text[..(LongestQuote / 2)]}...{text[^(LongestQuote / 2)..]}'";

    public static string Quote(ReadOnlySpan<byte> word) =>
        word.Length <= 40 ? Quote(TextEncoding.ToText(word)) : Quote(TextEncoding.ToText(word[..40]) + "...");

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string QuoteSome(string[] names) => string.Join(", ", names.Take(MostListed).Select(Quote))
        + (names.Length > MostListed ? $" and {names.Length - MostListed} more" : "");

    public static string NoSuchVertex(double index, int count) =>
        FormattableString.Invariant($"there is no vertex {index}, as the file has {count}");

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}

using System.Globalization;
using LanguageExt;
using LanguageExt.Common;

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>Colours as CSS writes them.</summary>
static class CssColors
{
    public static Fin<Rgba> Parse(string text) =>
        (FromName(text.Trim().ToLowerInvariant()) ?? FromDigits(text.Trim().TrimStart('#'))) is { } pixel
            ? pixel
            : Error.New($"'{text}' is not a colour: give a CSS name, or hex digits such as #ff8800");

    static Rgba? FromName(string name)
    {
        if (name == "transparent")
            return default(Rgba);

        // The framework knows CSS's names but for the spelling "grey", and adds the colours of a desktop theme.
        var known = System.Drawing.Color.FromName(name.Replace("grey", "gray", StringComparison.Ordinal));
        return known is { IsKnownColor: true, IsSystemColor: false } ? new(known.R, known.G, known.B) : null;
    }

    static Rgba? FromDigits(string digits)
    {
        string full = digits.Length is 3 or 4 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        full += full.Length == 6 ? "ff" : "";
        return full.Length == 8
            && uint.TryParse(full, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint bits)
            ? new((byte)(bits >> 24), (byte)(bits >> 16), (byte)(bits >> 8), (byte)bits)
            : null;
    }
}

using System.Globalization;
using System.Text;

namespace Pure.Pipeline.Internal.Formats.Drawings;

/// <summary>Spells the numbers and names of a drawing.</summary>
sealed class DrawingText(Drawing drawing)
{
    // Seven digits of the paper's size, and never fewer than tenths of a micron.
    readonly string format = "0." + new string('#', Decimals(Math.Max(drawing.Width, drawing.Height)));

    /// <summary>A length with no exponent, which some plotter tools cannot read, and no negative zero.</summary>
    public string Of(double millimetres) =>
        millimetres.ToString(format, CultureInfo.InvariantCulture) is var text and not "-0" ? text : "0";

    /// <summary>A name on one line, without the characters that no text file can hold.</summary>
    public static string Printable(string name) => string.Concat(name.EnumerateRunes().Select(rune =>
        Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    static int Decimals(double size)
    {
        int decimals = 4;
        for (; size < 100; size *= 10)
            decimals++;
        return decimals;
    }
}

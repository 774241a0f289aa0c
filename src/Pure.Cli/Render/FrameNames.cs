using System.Globalization;
using System.Text.RegularExpressions;

namespace Pure.Cli;

/// <summary>The names of a sequence's numbered files.</summary>
static partial class FrameNames
{
    /// <summary>The path with <c>-0007</c> before its extension.</summary>
    public static string Appended(string path, int frame) =>
        $"{Path.ChangeExtension(path, null)}-{Digits(frame, 4)}{Path.GetExtension(path)}";

    /// <summary>The number in place of <c>###</c> or <c>%03d</c> in the file's name, or else appended.</summary>
    public static string Filled(string pattern, int frame)
    {
        var place = Placeholder().Match(pattern);
        if (!place.Success)
            return Appended(pattern, frame);
        int width = place.Value[0] == '#' ? place.Length : place.Length > 2 ? place.Value[^2] - '0' : 1;
        return pattern[..place.Index] + Digits(frame, width) + pattern[(place.Index + place.Length)..];
    }

    static string Digits(int frame, int width) => frame.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');

    [GeneratedRegex(@"(#+|%(0[1-9])?d)(?=[^/\\]*$)")]
    private static partial Regex Placeholder();
}

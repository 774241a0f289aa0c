namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// Some exporters print numbers in their user's locale, so that a comma is both the separator and the decimal point.
/// A list whose length is known can often still be read in only one way.
/// </summary>
static class DecimalCommas
{
    /// <summary>Turns some commas into points. Returns false if that can be done in no way, or in several.</summary>
    /// <param name="list">The text of the numbers.</param>
    /// <param name="surplus">How many more numbers it seems to hold than it should.</param>
    public static bool Restore(Span<byte> list, int surplus)
    {
        // No number starts as "05" does, so that is a fraction.
        for (int comma = 0; comma < list.Length; comma++)
        {
            if (list[comma..] is [(byte)',', (byte)'0', var next, ..] && IsDigit(next) && MayBePoint(list, comma))
            {
                list[comma] = (byte)'.';
                surplus--;
            }
        }

        // Of the rest, either none are points, or as many as can be. In "1,2,3" that leaves a choice.
        bool mayJoin = surplus > 0;
        for (int comma = 0; comma < list.Length && mayJoin; comma++)
        {
            if (!MayBePoint(list, comma))
                continue;
            int after = comma + 1 + DigitsAtStart(list[(comma + 1)..]);
            bool couldWait = after < list.Length && MayBePoint(list, after);
            list[comma] = (byte)'.';
            surplus--;
            if (couldWait && !EndsPair(list, after))
                return false;
        }

        return surplus == 0;
    }

    /// <summary>Whether the number that starts after a comma is followed by a comma that may be its point.</summary>
    static bool EndsPair(ReadOnlySpan<byte> list, int comma) =>
        comma + 1 + DigitsAtStart(list[(comma + 1)..]) is var next && next < list.Length && MayBePoint(list, next);

    /// <summary>Whether a comma stands between a whole number and digits that have no point of their own.</summary>
    static bool MayBePoint(ReadOnlySpan<byte> list, int comma)
    {
        if (list[comma] != ',')
            return false;
        int start = list[..comma].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        int end = comma + 1 + DigitsAtStart(list[(comma + 1)..]);
        bool isWhole = list[..start].TrimEnd("+-"u8) is not [.., (byte)'.' or (byte)'e' or (byte)'E'];
        return start < comma && isWhole && end > comma + 1 && list[end..] is not [(byte)'.', ..];
    }

    static bool IsDigit(byte letter) => char.IsAsciiDigit((char)letter);

    static int DigitsAtStart(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var count ? count : text.Length;
}

using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>What is known of the numbers in a list.</summary>
/// <param name="Width">They come in tuples of this many, which is at most 4.</param>
sealed record ListRule(int Width)
{
    public Func<double[], bool> Allows { get; init; } = _ => true;

    /// <summary>Whether the writer prints no zero at the end of a fraction.</summary>
    public bool IsTrimmed { get; init; }
}

/// <summary>
/// A list in which any comma between digits may be a decimal point. A reading is a path through its words, a tuple at
/// a step, so readings can be counted without being listed.
/// </summary>
sealed class CommaList
{
    /// <summary>Each word as a number on its own, and joined to the next; NaN where it cannot be read so.</summary>
    readonly List<(double Alone, double Joined, bool EndsInZero)> words = [];

    /// <param name="text">Numbers, commas and blanks, and nothing else.</param>
    public CommaList(ReadOnlySpan<byte> text)
    {
        Range? last = null;
        foreach (var range in text.SplitAny(", \t\r\n"u8))
        {
            var word = text[range];
            if (word.IsEmpty)
                continue;
            if (last is { End.Value: var end } before && range.Start.Value == end + 1 && text[end] == ',')
                words[^1] = (words[^1].Alone, Joined(text[before], word), word[^1] == '0' && !HasExponent(word));
            words.Add((MayStart(word) && !IsLongMantissa(word) ? Parsed(word) : double.NaN, double.NaN, false));
            last = range;
        }
    }

    /// <summary>
    /// The only reading of a length, or of any length if none is given; or null. Between the shortest reading and the
    /// longest it is nearly always open which commas to spare, so those lengths are not tried.
    /// </summary>
    public double[]? Read(int? length, ListRule rule, CancellationToken cancellation)
    {
        // The readings of the words from each one on.
        var shortest = new Paths[words.Count + 1];
        var longest = new Paths[words.Count + 1];
        shortest[^1] = new(0, 1, 0);
        longest[^1] = new(0, 1, 0);
        var tuple = new double[rule.Width];
        for (int word = words.Count - 1; word >= 0; word--)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int joins = 0; joins < 1 << rule.Width; joins++)
            {
                if (Step(word, joins, rule, tuple) is not { } next || shortest[next].Count == 0)
                    continue;
                shortest[word] = shortest[word].Or(shortest[next].After(joins), sign: -1);
                longest[word] = longest[word].Or(longest[next].After(joins), sign: 1);
            }
        }

        bool Fits(Paths all) => all.Count == 1 && (length is null
            ? shortest[0].Tuples == longest[0].Tuples
            : all.Tuples * rule.Width == length);
        if ((Fits(shortest[0]) ? shortest : Fits(longest[0]) ? longest : null) is not { } chosen)
            return null;
        var numbers = new double[chosen[0].Tuples * rule.Width];
        for (int word = 0, filled = 0; word < words.Count; filled += rule.Width)
        {
            word = Step(word, chosen[word].FirstJoins, rule, tuple)!.Value;
            tuple.CopyTo(numbers, filled);
        }

        return numbers;
    }

    /// <summary>Reads a tuple and gives the next word. Bit i of the joins says that number i has a fraction.</summary>
    int? Step(int word, int joins, ListRule rule, double[] tuple)
    {
        for (int i = 0; i < tuple.Length; i++)
        {
            if (word >= words.Count)
                return null;
            bool isJoined = (joins >> i & 1) == 1;
            tuple[i] = isJoined ? words[word].Joined : words[word].Alone;
            if (double.IsNaN(tuple[i]) || (isJoined && rule.IsTrimmed && words[word].EndsInZero))
                return null;
            word += isJoined ? 2 : 1;
        }

        return rule.Allows(tuple) ? word : null;
    }

    /// <summary>Before an exponent there is one digit ahead of the point.</summary>
    static double Joined(ReadOnlySpan<byte> whole, ReadOnlySpan<byte> fraction) =>
        MayStart(whole) && !HasExponent(whole) && char.IsAsciiDigit((char)fraction[0])
        && !(HasExponent(fraction) && Unsigned(whole).Length > 1)
            ? Parsed([.. whole, (byte)'.', .. fraction])
            : double.NaN;

    /// <summary>No number starts as "05" does.</summary>
    static bool MayStart(ReadOnlySpan<byte> word) =>
        Unsigned(word) is not [(byte)'0', >= (byte)'0' and <= (byte)'9', ..];

    static bool IsLongMantissa(ReadOnlySpan<byte> word) => Unsigned(word).IndexOfAny("eE"u8) > 1;

    static bool HasExponent(ReadOnlySpan<byte> word) => word.ContainsAny("eE"u8);

    static ReadOnlySpan<byte> Unsigned(ReadOnlySpan<byte> word) => word.TrimStart("+-"u8);

    static double Parsed(ReadOnlySpan<byte> word) =>
        Numerals.ReadReal(word, 0, out double number) == word.Length ? number : double.NaN;

    /// <summary>The readings that have so many tuples, counted up to 2, and how one of them starts.</summary>
    readonly record struct Paths(int Tuples, int Count, int FirstJoins)
    {
        public Paths After(int joins) => new(Tuples + 1, Count, joins);

        /// <summary>Keeps the longer if the sign is positive, and else the shorter.</summary>
        public Paths Or(Paths other, int sign) =>
            Count == 0 || (other.Tuples - Tuples) * sign > 0 ? other
            : other.Tuples == Tuples ? this with { Count = 2 }
            : this;
    }
}

using System.Globalization;

namespace Pure.Cli;

/// <summary>
/// Reads the values of options, the same way in every locale and letter case. A <see cref="FormatException"/> holds
/// what was expected.
/// </summary>
static class Values
{
    public static double Number(string text) => Numbers(text, "a number such as -1.5", 1)[0];

    public static double Positive(string text) => Number(text, "a number above 0", number => number > 0);

    public static double Number(string text, string expected, Func<double, bool> isAllowed) =>
        Numbers(text, expected, 1)[0] is var number && isAllowed(number) ? number : throw new FormatException(expected);

    public static int Whole(string text, int least, int most)
    {
        string expected = string.Create(CultureInfo.InvariantCulture, $"a whole number from {least} to {most}");
        return Wholes(text, expected, 1)[0] is var number && number >= least && number <= most
            ? number
            : throw new FormatException(expected);
    }

    /// <summary>Finite numbers between commas or spaces, as many as one of <paramref name="counts"/>.</summary>
    public static double[] Numbers(string text, string expected, params ReadOnlySpan<int> counts)
    {
        string[] words = text.Contains(',')
            ? text.Split(',')
            : text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return counts.Contains(words.Length)
            ? Array.ConvertAll(words, word => TryNumber(word) ?? throw new FormatException(expected))
            : throw new FormatException(expected);
    }

    public static int[] Wholes(string text, string expected, params ReadOnlySpan<int> counts) => Array.ConvertAll(
        Numbers(text, expected, counts),
        number => (int)number == number ? (int)number : throw new FormatException(expected));

    public static Point3 Point(string text)
    {
        double[] xyz = Numbers(text, "three numbers X,Y,Z", 3);
        return new(xyz[0], xyz[1], xyz[2]);
    }

    public static Vec3 Direction(string text) => Point(text) - Point3.Origin is var direction && direction.Length > 0
        ? direction
        : throw new FormatException("a direction X,Y,Z that is not zero");

    public static Color Color(string text) => Pipeline.Color.Parse(text) is { IsSucc: true } color
        ? (Color)color
        : throw new FormatException("a CSS colour name, or hex digits such as '#ff8800'");

    /// <summary>The value of the word that the text spells, in any case and with or without inner hyphens.</summary>
    public static T OneOf<T>(string text, (string Word, T Value)[] choices)
    {
        static string Plain(string word) => word.Length < 2 ? word : word[0] + word[1..].Replace("-", "");
        foreach (var (word, value) in choices)
        {
            if (Plain(word).Equals(Plain(text.Trim()), StringComparison.OrdinalIgnoreCase))
                return value;
        }

        throw new FormatException($"one of {WordsOf(choices)}");
    }

    public static string WordsOf<T>((string Word, T Value)[] choices)
    {
        string words = "";
        foreach (var (word, _) in choices)
            words += words.Length == 0 ? word : $", {word}";
        return words;
    }

    public static double? TryNumber(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) ? number : null;
}

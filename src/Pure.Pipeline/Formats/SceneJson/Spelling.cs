namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>Guesses what a mistyped word was meant to be.</summary>
static class Spelling
{
    const int MostListed = 24, LongestCompared = 64;

    /// <summary>A complaint about a word, with the nearest known one, or else all of them.</summary>
    public static string Unknown(string kind, string word, IEnumerable<string> known)
    {
        string[] words = [.. known];
        string? nearest = words.MinBy(other => Distance(word, other));
        string advice = nearest is not null && Distance(word, nearest) <= Math.Max(1, (word.Length + 1) / 3)
            ? $"; did you mean {Wording.Quote(nearest)}?"
            : words.Length is > 0 and <= MostListed ? $"; expected one of {string.Join(", ", words)}" : "";
        return $"unknown {kind} {Wording.Quote(word)}{advice}";
    }

    /// <summary>The fewest letters to add, drop, change or swap with a neighbour, whatever their case.</summary>
    static int Distance(string a, string b)
    {
        if (Math.Max(a.Length, b.Length) > LongestCompared)
            return int.MaxValue;
        a = a.ToUpperInvariant();
        b = b.ToUpperInvariant();
        var steps = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                steps[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(steps[i - 1, j], steps[i, j - 1]) + 1,
                    steps[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    steps[i, j] = Math.Min(steps[i, j], steps[i - 2, j - 2] + 1);
            }
        }

        return steps[a.Length, b.Length];
    }
}

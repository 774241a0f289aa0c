namespace Pure.Cli;

/// <summary>Is lenient about how a command line is typed, and strict about options that do not exist.</summary>
static class Spelling
{
    /// <summary>The words with commands and options in lower case, and each option joined to its value.</summary>
    public static List<string> Tidied(ImmutableArray<Verb> verbs, IReadOnlyList<string> words)
    {
        var rest = new Queue<string>(words);
        List<string> tidied = rest.TryDequeue(out string? first) ? [first.ToLowerInvariant()] : [];
        var verb = verbs.FirstOrDefault(verb => tidied.Contains(verb.Name));
        while (verb is not null && rest.TryPeek(out string? word) && word != "--")
            tidied.AddRange(word is ['-', _, ..] ? TakeOption(verb, rest) : [rest.Dequeue()]);
        return [.. tidied, .. rest];
    }

    static string[] TakeOption(Verb verb, Queue<string> rest)
    {
        string[] parts = rest.Dequeue().Split('=', 2);
        string name = parts[0].ToLowerInvariant();
        if (name is "--help" or "-h" or "-?")
            return [name];

        // Left to the parser, an unknown option would pass for the name of an input.
        var flag = verb.Flags.FirstOrDefault(flag => name == flag.Name || name == flag.Alias)
            ?? throw Unknown(verb, name);
        if (flag.ValueName is null)
            return parts.Length == 1 ? [name] : throw Failure.Usage($"{name} takes no value");
        if (parts.Length == 2)
            return [name, parts[1]];
        if (!rest.TryDequeue(out string? value) || value.StartsWith("--", StringComparison.Ordinal))
            throw Failure.Usage($"{name} needs a value: {flag.ValueName}");

        // A list of numbers may come as separate words, as when a matrix is pasted.
        static bool IsNumber(string word) => Values.TryNumber(word.TrimEnd(',')) is not null;
        bool isSpread = flag.ValueName.Contains(',') && IsNumber(value);
        while (isSpread && rest.TryPeek(out string? next) && IsNumber(next))
            value = $"{value.TrimEnd(',')},{rest.Dequeue()}";
        return [name, value];
    }

    static Failure Unknown(Verb verb, string name)
    {
        string? nearest = verb.Flags.Select(flag => flag.Name).MinBy(known => Distance(known, name));
        return Failure.Usage(nearest is not null && Distance(nearest, name) <= 2
            ? $"{verb.Name} has no option {name}; did you mean {nearest}?"
            : $"{verb.Name} has no option {name}; see pure {verb.Name} --help");
    }

    /// <summary>Levenshtein's distance: the fewest letters to insert, delete or replace.</summary>
    static int Distance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0];
            row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                int replacing = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replacing, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}

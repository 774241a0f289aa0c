namespace Pure.Cli;

/// <summary>One use of a command: its inputs, its options, each already well formed, and where it may write.</summary>
sealed class Call(ImmutableArray<string> inputs, IReadOnlyDictionary<string, string[]> given, Terminal terminal)
{
    public ImmutableArray<string> Inputs => inputs;

    /// <summary>The input of a command that takes one.</summary>
    public string Input => inputs[0];

    public Terminal Terminal => terminal;

    /// <summary>The files that no output may replace. Loading adds to them.</summary>
    public Sources Sources { get; } = new(inputs);

    public bool Has(Flag flag) => given.ContainsKey(flag.Name);

    public bool HasAny(params ReadOnlySpan<Flag> flags) => FirstOf(flags) is not null;

    public string? Text(Flag flag) => Texts(flag).FirstOrDefault();

    public string[] Texts(Flag flag) => given.GetValueOrDefault(flag.Name) ?? [];

    public T? Get<T>(Flag<T> flag) where T : struct => Text(flag) is { } text ? flag.Read(text) : null;

    /// <summary>Each value of an option that repeats.</summary>
    public IEnumerable<T> All<T>(Flag<T> flag) where T : struct => Texts(flag).Select(flag.Read);

    /// <summary>Fails if <paramref name="flag"/> is given together with any of the others.</summary>
    public void Exclude(Flag flag, params ReadOnlySpan<Flag> others)
    {
        if (Has(flag))
            Refuse($"{flag.Name} {Text(flag)}".TrimEnd(), others);
    }

    /// <summary>Fails if more than one of the flags is given.</summary>
    public void AtMostOne(params ReadOnlySpan<Flag> flags)
    {
        for (int i = 0; i < flags.Length; i++)
            Exclude(flags[i], flags[(i + 1)..]);
    }

    /// <summary>Fails if any of the flags is given, as each contradicts the thing described.</summary>
    public void Refuse(string contradicted, params ReadOnlySpan<Flag> flags)
    {
        if (FirstOf(flags) is { } flag)
            throw Failure.Usage($"{flag.Name} cannot be used with {contradicted}");
    }

    /// <summary>Fails if <paramref name="flag"/> is given although what it needs is not there.</summary>
    public void Need(Flag flag, bool isThere, string needed)
    {
        if (Has(flag) && !isThere)
            throw Failure.Usage($"{flag.Name} needs {needed}");
    }

    Flag? FirstOf(ReadOnlySpan<Flag> flags)
    {
        foreach (var flag in flags)
        {
            if (Has(flag))
                return flag;
        }

        return null;
    }
}

namespace Pure.Cli;

/// <summary>An option of a command. One without a <paramref name="ValueName"/> is a switch.</summary>
record Flag(string Name, string? ValueName, string Help)
{
    /// <summary>A switch.</summary>
    public Flag(string name, string help) : this(name, null, help)
    {
    }

    public string? Alias { get; init; }

    public bool Repeats { get; init; }

    /// <summary>An option that takes one of some words, which its help lists.</summary>
    public static Flag<T> Choice<T>(string name, string help, params (string Word, T Value)[] choices)
        where T : struct =>
        new(name, "WORD", $"{help}: {Values.WordsOf(choices)}", text => Values.OneOf(text, choices));

    /// <summary>Fails if the text is no value of this option.</summary>
    public virtual void Check(string text)
    {
        if (text.Length == 0)
            throw Failure.Usage($"{Name}: the value is empty");
    }
}

/// <summary>An option with a typed value. Its parser fails as those of <see cref="Values"/> do.</summary>
sealed record Flag<T>(string Name, string ValueName, string Help, Func<string, T> Parse) : Flag(Name, ValueName, Help)
    where T : struct
{
    public T Read(string text)
    {
        try
        {
            return Parse(text);
        }
        catch (FormatException wanted)
        {
            throw Failure.Usage($"{Name}: expected {wanted.Message}, not '{text}'");
        }
    }

    public override void Check(string text) => Read(text);
}

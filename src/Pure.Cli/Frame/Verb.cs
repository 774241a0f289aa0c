namespace Pure.Cli;

/// <summary>A command of <c>pure</c>. Running it gives an exit status or throws a <see cref="Failure"/>.</summary>
sealed record Verb(string Name, string Summary, Func<Call, int> Run)
{
    public ImmutableArray<Flag> Flags { get; init; } = [];

    /// <summary>Whole command lines for the help. The first also shows in the help of <c>pure</c> itself.</summary>
    public ImmutableArray<string> Examples { get; init; } = [];

    public bool TakesManyInputs { get; init; }

    /// <summary>What the help calls the inputs.</summary>
    public string InputsHelp { get; init; } = "One model";
}

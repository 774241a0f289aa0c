namespace Pure.Cli;

/// <summary>A command of <c>pure</c>. <paramref name="Run"/> returns an exit status or throws a <see cref="Failure"/>.</summary>
sealed record Verb(string Name, string Summary, Func<Call, int> Run)
{
    public ImmutableArray<Flag> Flags { get; init; } = [];

    /// <summary>Whole command lines for the help. The first also shows in the help of <c>pure</c> itself.</summary>
    public ImmutableArray<string> Examples { get; init; } = [];

    public bool TakesManyInputs { get; init; }
}

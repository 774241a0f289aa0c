namespace Pure.Cli;

/// <summary>The commands of <c>pure</c>, and the one place where a failure becomes a line and an exit status.</summary>
static class Commands
{
    static readonly ImmutableArray<Verb> All =
    [
        RenderCommand.Verb,
        DrawCommand.Verb,
        InfoCommand.Verb,
        DiffCommand.Verb,
        CompareCommand.Verb,
        ExplainCommand.Verb,
        BenchCommand.Verb,
    ];

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        try
        {
            return CommandLine.Run(All, arguments, terminal);
        }
        catch (Exception) when (terminal.Cancellation.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception exception)
        {
            var failure = Failure.From(exception);
            terminal.Say($"error: {failure.Message}");
            return failure.Status;
        }
    }
}

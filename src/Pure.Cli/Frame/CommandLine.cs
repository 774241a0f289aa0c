using System.CommandLine;
using System.CommandLine.Help;

namespace Pure.Cli;

/// <summary>Turns the words of a command line into a <see cref="Call"/> and runs it, or shows help.</summary>
static class CommandLine
{
    const string InputName = "INPUT";

    public static int Run(ImmutableArray<Verb> verbs, IReadOnlyList<string> words, Terminal terminal)
    {
        // A file may be called "@list", so no word is read as a response file.
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        var result = Root(verbs).Parse(Spelling.Tidied(verbs, words), configuration);
        var verb = verbs.FirstOrDefault(verb => verb.Name == result.CommandResult.Command.Name);
        if (result.Action is HelpAction || (verb is null && result.Errors.Count == 0))
            return Inform(result, verb?.Examples ?? [.. verbs.Select(each => each.Examples[0])], terminal);
        if (verb is null)
            throw Failure.Usage($"expected a command ({NamesOf(verbs)}); see pure --help");
        if (result.Errors is [var error, ..])
            throw Failure.Usage($"{error.Message.TrimEnd('.')}; see pure {verb.Name} --help");
        return verb.Run(new(InputsOf(verb, result), OptionsOf(verb, result), terminal));
    }

    static string NamesOf(ImmutableArray<Verb> verbs) => string.Join(", ", verbs.Select(verb => verb.Name));

    static Command Root(ImmutableArray<Verb> verbs)
    {
        var root = new Command("pure", "Pictures and drawings of 3D models, with no GPU or display.")
        {
            new HelpOption { Recursive = true },
            new VersionOption(),
        };
        foreach (var verb in verbs)
        {
            var command = new Command(verb.Name, verb.Summary) { InputArgument(verb) };
            foreach (var flag in verb.Flags)
                command.Add(OptionFor(flag));
            root.Add(command);
        }

        return root;
    }

    static Argument<string[]> InputArgument(Verb verb) => new(InputName)
    {
        Arity = ArgumentArity.OneOrMore,
        Description = $"{verb.InputsHelp}, or - for standard input",
    };

    static Option<string[]> OptionFor(Flag flag) => new(flag.Name, flag.Alias is { } alias ? [alias] : [])
    {
        Description = flag.Help,
        HelpName = flag.ValueName,
        Arity = flag.ValueName is null ? ArgumentArity.Zero : ArgumentArity.OneOrMore,
    };

    /// <summary>Shows the help, followed by examples, or the version.</summary>
    static int Inform(ParseResult result, ImmutableArray<string> examples, Terminal terminal)
    {
        using var text = new StringWriter();
        result.Invoke(new() { Output = text, EnableDefaultExceptionHandler = false });
        string[] lines = text.ToString().TrimEnd().Split(text.NewLine);
        if (result.Action is HelpAction)
            lines = [.. lines, "", "Examples:", .. examples.Select(example => $"  {example}")];
        Array.ForEach(lines, line => terminal.Print(line.TrimEnd()));
        return ExitStatus.Done;
    }

    static ImmutableArray<string> InputsOf(Verb verb, ParseResult result)
    {
        string[] inputs = [.. result.GetResult(InputName)!.Tokens.Select(token => token.Value)];
        if (inputs.Contains(""))
            throw Failure.Usage("the name of an input is empty");
        return inputs.Length == 1 || verb.TakesManyInputs
            ? [.. inputs]
            : throw Failure.Usage($"{verb.Name} takes one input, but '{inputs[1]}' is a second");
    }

    static Dictionary<string, string[]> OptionsOf(Verb verb, ParseResult result)
    {
        var given = new Dictionary<string, string[]>();
        foreach (var flag in verb.Flags)
        {
            if (result.GetResult(flag.Name) is not { } found)
                continue;
            string[] values = [.. found.Tokens.Select(token => token.Value)];
            Array.ForEach(values, flag.Check);
            if (!flag.Repeats && values.Distinct().ToArray() is [var first, var second, ..])
                throw Failure.Usage($"{flag.Name} is given twice, as '{first}' and as '{second}'");
            given[flag.Name] = values;
        }

        return given;
    }
}

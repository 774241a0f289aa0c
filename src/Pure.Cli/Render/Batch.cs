namespace Pure.Cli;

/// <summary>Works through the inputs of <c>render</c>, goes on past those that fail, and reports.</summary>
sealed class Batch
{
    public static readonly Flag SkipExisting = new("--skip-existing", "Keep the outputs that are there, to resume");

    public static readonly Flag<JobShard> Shard =
        new("--shard", "I/N", "Do only share I of N of the files, frames or poses", ReadShard);

    public static readonly Flag Json = new("--json", "Print a line of JSON for each input");

    public static readonly ImmutableArray<Flag> Flags = [SkipExisting, Shard, Json];

    readonly Call call;
    ImmutableArray<BatchItem> all;
    Neighbours? neighbours;
    string place = "";

    public Batch(Call call)
    {
        this.call = call;
        IsMany = call.Inputs.Length > 1 || Directory.Exists(call.Input);
        if (call.Inputs.Length > 1 && call.Inputs.Contains(OutputFile.Standard))
            throw Failure.Usage("standard input must be the only input");
    }

    public bool IsMany { get; }

    /// <summary>Does the work for each input of the shard and gives the exit status.</summary>
    public int Run(Action<BatchItem, Outcome> work, JobShard shard)
    {
        all = IsMany ? BatchPlan.Of(call) : [new(call.Input, OutputFile.StemOf(call.Input))];
        if (all.IsEmpty)
            throw Failure.In(string.Join(", ", call.Inputs), "there are no model files here");
        BatchItem[] items = [.. all.Where((_, position) => shard.Takes(position))];
        var outcomes = new List<Outcome>();
        foreach (var item in items)
        {
            place = IsMany ? $"{outcomes.Count + 1} of {items.Length}: {item.Stem}" : item.Stem;
            outcomes.Add(Attempt(item, work));
        }

        call.Terminal.ShowProgress("");
        int Count(string status) => outcomes.Count(outcome => outcome.Status == status);
        if (IsMany)
            call.Terminal.Say($"{Count("rendered")} rendered, {Count("skipped")} skipped, {Count("failed")} failed");

        // Settings that no file could be drawn with are the command line's fault.
        return Count("failed") == 0 ? ExitStatus.Done
            : outcomes.TrueForAll(outcome => outcome.Failure?.Status == ExitStatus.WrongUsage) ? ExitStatus.WrongUsage
            : ExitStatus.Failed;
    }

    public void ShowProgress(string detail = "")
    {
        if (IsMany || detail.Length > 0)
            call.Terminal.ShowProgress(place + detail);
    }

    /// <summary>Before a file is replaced, finds out whether another model of the batch needs it.</summary>
    public void FindSourcesAround(string output, BatchItem current)
    {
        if (!IsMany || !File.Exists(output))
            return;
        neighbours ??= new(call, all);
        neighbours.ReadThoseThatMayUse(output, current);
    }

    Outcome Attempt(BatchItem item, Action<BatchItem, Outcome> work)
    {
        var outcome = new Outcome(item.Input);
        try
        {
            call.Terminal.Cancellation.ThrowIfCancellationRequested();
            ShowProgress();
            work(item, outcome);
        }
        catch (Exception exception) when (!call.Terminal.Cancellation.IsCancellationRequested)
        {
            outcome.Failure = Failure.From(exception, Loading.NameOf(item.Input));
            call.Terminal.Say($"error: {outcome.Failure.Message}");
        }

        if (call.Has(Json))
            call.Terminal.PrintJson(outcome.Write);
        return outcome;
    }

    static JobShard ReadShard(string text)
    {
        const string Expected = "I/N, with I from 0 to N";
        int[] numbers = Values.Wholes(text.Replace('/', ','), Expected, 2);
        return numbers is [>= 0 and var index, > 0 and var count] && index <= count
            ? new(index, count)
            : throw new FormatException(Expected);
    }
}

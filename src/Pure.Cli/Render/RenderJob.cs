namespace Pure.Cli;

/// <summary>Takes one input of <c>render</c> from its file to its outputs.</summary>
sealed class RenderJob(Call call, Artist artist, Destination destination, Batch batch)
{
    /// <summary>The shards share out a batch's files, or else the frames and poses of one file.</summary>
    public bool SharesOutViews => !batch.IsMany && destination.IsNumbered;

    JobShard ViewShard => SharesOutViews ? call.Get(Batch.Shard) ?? default : default;

    public void Run(BatchItem item, Outcome outcome)
    {
        // Only the model can tell how many numbered files there will be.
        if (destination is { IsNumbered: false, IsDataSet: false } && IsDone(destination.PathOf(item), outcome))
            return;
        var model = Loading.Read(call, item.Input);
        Warn(Loading.NameOf(item.Input), model.Warnings, outcome);

        var frames = artist.Frames(model, destination.IsMovingGif);
        var outputs = new Queue<Output>(destination.IsDataSet ? DataSet(item, model, frames) : Pictures(item, frames));

        // Nothing is written unless everything may be.
        foreach (string path in outputs.Select(output => output.Path).Where(path => !MayKeep(path)))
        {
            batch.FindSourcesAround(path, item);
            OutputFile.RefuseToReplaceInput(call, path);
        }

        // An output holds on to its view, so it leaves the queue as soon as it is written.
        for (int total = outputs.Count; outputs.TryDequeue(out var output);)
        {
            batch.ShowProgress(total > 1 ? $", file {total - outputs.Count} of {total}" : "");
            Save(output, outcome);
        }
    }

    IEnumerable<Output> DataSet(BatchItem item, Model model, IReadOnlyList<AnimationFrame> frames)
    {
        var set = new ViewSet(frames, [.. destination.Files])
        {
            Shard = ViewShard,
            OmitsNumberOfSingleView = !destination.IsNumbered,
            MetresPerUnit = model.MetresPerUnit,
        };
        return set.Files(call.Execution())
            .Select(file => new Output(destination.PathOf(item, file), file.Write, file.Name == ViewSet.ManifestName));
    }

    IEnumerable<Output> Pictures(BatchItem item, IReadOnlyList<AnimationFrame> frames) => Enumerable
        .Range(0, destination.IsNumbered ? frames.Count : 1)
        .Where(ViewShard.Takes)
        .Select(frame => new Output(destination.PathOf(item, frame), stream => Write(frames, frame, stream)));

    ImmutableArray<string> Write(IReadOnlyList<AnimationFrame> frames, int frame, Stream stream)
    {
        var file = destination.Files[0];
        if (file.HoldsValues)
            return file.Write(artist.Resolve(frames[frame], file.Pass), stream);

        Picture Draw(int index)
        {
            if (destination.IsMovingGif && frames.Count > 1)
                batch.ShowProgress($", frame {index + 1} of {frames.Count}");
            return file.OverBackground(artist.Draw(frames[index], file.Pass), call.Execution());
        }

        var all = Enumerable.Range(0, frames.Count).Select(Draw);
        if (destination.IsMovingGif)
            ImageFile.WriteGif(all, stream, MotionOptions.FramesPerSecond(call), call.Execution());
        else
            Draw(frame).Write(stream, file.Format, call.Execution());
        return [];
    }

    void Save(Output output, Outcome outcome)
    {
        if (MayKeep(output.Path) && !(output.MustBeCurrent && IsStale(output)))
        {
            outcome.Kept(output.Path);
            return;
        }

        OutputFile.Write(call, output.Path, stream => Warn(output.Path, output.Write(stream), outcome));
        outcome.Wrote(output.Path);
    }

    static bool IsStale(Output output)
    {
        using var current = new MemoryStream();
        output.Write(current);
        return !File.ReadAllBytes(output.Path).AsSpan().SequenceEqual(current.ToArray());
    }

    bool MayKeep(string path) => call.Has(Batch.SkipExisting) && File.Exists(path);

    bool IsDone(string path, Outcome outcome)
    {
        bool isDone = MayKeep(path);
        if (isDone)
            outcome.Kept(path);
        return isDone;
    }

    void Warn(string file, ImmutableArray<string> warnings, Outcome outcome)
    {
        outcome.Warnings = [.. outcome.Warnings, .. warnings];
        foreach (string warning in warnings)
            call.Terminal.Warn($"{file}: {warning}");
    }

    /// <summary>A file to make. The list of a data set's views must be current, as poses may have been added.</summary>
    sealed record Output(string Path, Func<Stream, ImmutableArray<string>> Write, bool MustBeCurrent = false);
}

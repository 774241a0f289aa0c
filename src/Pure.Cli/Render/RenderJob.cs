namespace Pure.Cli;

/// <summary>Takes one input of <c>render</c> from its file to its outputs.</summary>
sealed class RenderJob(Call call, Artist artist, Destination destination, Batch batch)
{
    public void Run(BatchItem item, Outcome outcome)
    {
        // Only the model can tell how many numbered files there will be.
        if (!destination.IsNumbered && IsDone(destination.PathOf(item), outcome))
            return;
        var model = Loading.Read(call, item.Input);
        outcome.Warnings = model.Warnings;
        Loading.ShowWarnings(call, item.Input, model.Warnings);

        var frames = artist.Frames(model, destination.Format == ImageFormat.Gif);
        for (int frame = 0; frame < (destination.IsNumbered ? frames.Count : 1); frame++)
        {
            string path = destination.PathOf(item, frame);
            if (IsDone(path, outcome))
                continue;
            batch.FindSourcesAround(path, item);
            OutputFile.Write(call, path, stream => Write(frames, frame, stream));
            outcome.Wrote(path);
        }
    }

    bool IsDone(string path, Outcome outcome)
    {
        bool isDone = call.Has(Batch.SkipExisting) && File.Exists(path);
        if (isDone)
            outcome.Kept(path);
        return isDone;
    }

    void Write(Reel frames, int frame, Stream stream)
    {
        Execution Drawing(int index)
        {
            batch.ShowProgress(frames.Count > 1 ? $", frame {index + 1} of {frames.Count}" : "");
            return call.Execution();
        }

        Picture Draw(int index) => artist.Draw(frames[index], Drawing(index));

        var pictures = Enumerable.Range(0, frames.Count).Select(Draw);
        if (destination.HoldsValues)
            artist.Pass.ToValues(frames[frame], Drawing(frame))(stream, destination.Format);
        else if (destination.Format == ImageFormat.Gif)
            ImageFile.WriteGif(pictures, stream, MotionOptions.FramesPerSecond(call));
        else
            Draw(frame).Write(stream, destination.Format, call.Execution());
    }
}

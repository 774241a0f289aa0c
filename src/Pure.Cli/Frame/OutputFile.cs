namespace Pure.Cli;

/// <summary>Writes results so that a file appears whole or not at all, and never in the place of an input.</summary>
static class OutputFile
{
    /// <summary>The name of standard input and standard output.</summary>
    public const string Standard = "-";

    static readonly TimeSpan LongestWaitOnSignal = TimeSpan.FromSeconds(5);

    /// <summary>An input's name without folder or extension, which the output takes by default.</summary>
    public static string StemOf(string input) =>
        input == Standard ? "stdin" : Paths.WithoutExtension(Path.GetFileName(input));

    /// <summary>Writes to standard output, or to a file whose folder is made if need be.</summary>
    public static void Write(Call call, string path, Action<Stream> write)
    {
        RefuseToReplaceInput(call, path);

        // All slow work comes before the disk is touched, so that a kill seldom leaves even a temporary file.
        using var bytes = new MemoryStream();
        write(bytes);
        try
        {
            if (path == Standard)
                bytes.WriteTo(call.Terminal.Output);
            else
                Save(path, bytes, call.Terminal.Cancellation);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Failure.From(exception, path == Standard ? "standard output" : path);
        }
    }

    public static void RefuseToReplaceInput(Call call, string path)
    {
        if (path != Standard && call.Sources.Contains(path))
            throw Failure.In(path, "this is an input, and is not replaced; name another output with -o");
    }

    static void Save(string path, MemoryStream bytes, CancellationToken cancellation)
    {
        // A signal ends the process only when its handler returns, and this makes it wait for a save that has begun.
        var saving = new Lock();
        using var waiting = cancellation.Register(() =>
        {
            if (saving.TryEnter(LongestWaitOnSignal))
                saving.Exit();
        });
        lock (saving)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Path.GetDirectoryName(path) is { Length: > 0 } folder)
                Directory.CreateDirectory(folder);
            AtomicFile.Save(path, bytes.WriteTo).OrFail();
        }
    }
}

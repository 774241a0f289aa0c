using LanguageExt;
using Pure.Pipeline.Internal.Formats;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline;

/// <summary>
/// Reads models. The format is recognised by content, with the extension as a hint. A file that cannot be read gives
/// a <see cref="FileError"/>; only cancellation throws.
/// </summary>
public static class SceneFile
{
    /// <summary>The extensions of the formats that can be read, in lower case with their dots.</summary>
    public static ImmutableArray<string> Extensions =>
        [.. FormatTable.Formats.All.SelectMany(format => format.Extensions).Distinct()];

    /// <summary>Reads a file, and the files that it names in its folder and below.</summary>
    public static Fin<Model> Load(string path, LoadOptions? options = null) =>
        Load(path, path, options, limits => Source.Open(path, limits));

    /// <summary>Reads a stream to its end and leaves it open. The name is for messages and as a hint.</summary>
    public static Fin<Model> Load(Stream stream, string name = "input", LoadOptions? options = null) =>
        Load(name, null, options, limits => Source.Drain(stream, name, limits, CancellationOf(options)));

    /// <summary>
    /// Reads a stream to its end without blocking, as the body of a web request demands, and leaves it open. Both the
    /// token and the one in the options cancel it.
    /// </summary>
    public static async Task<Fin<Model>> LoadAsync(
        Stream stream, string name = "input", LoadOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= LoadOptions.Default;
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, CancellationOf(options));
        options = options with { Execution = options.Execution with { Cancellation = either.Token } };
        try
        {
            var source = await Source.DrainAsync(stream, name, options.Limits, either.Token).ConfigureAwait(false);
            return Load(name, null, options, _ => source);
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(name, failure);
        }
    }

    /// <summary>Reads the bytes of a file. The name is for messages and as a hint.</summary>
    public static Fin<Model> Load(ReadOnlyMemory<byte> bytes, string name = "input", LoadOptions? options = null) =>
        Load(name, null, options, _ => new Source(name, bytes));

    static CancellationToken CancellationOf(LoadOptions? options) => options?.Execution.Cancellation ?? default;

    static Fin<Model> Load(string name, string? path, LoadOptions? options, Func<Limits, Source> open)
    {
        options ??= LoadOptions.Default;
        try
        {
            using var source = open(options.Limits);
            options.Limits.CheckFileBytes(source.Length);
            var context = new ReadContext(name, path, options, FormatTable.Formats);
            var model = FormatTable.Formats.Read(source, context);
            SceneSize.Check(model, options.Limits);
            model = Presentation.Apply(model, context);
            return model with { Warnings = context.Warnings };
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(name, failure);
        }
    }
}

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A format that can be read.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Extensions">In lower case, with their dots.</param>
/// <param name="Recognizes">Whether the content looks like this format. It must be quick and never throw.</param>
/// <param name="Read">Throws <see cref="BadFileException"/> for bad input, and warns through the context.</param>
sealed record ModelFormat(
    string Name, string[] Extensions, Func<Source, bool> Recognizes, Func<Source, ReadContext, Model> Read)
{
    /// <summary>Whether its files only hold files of other formats.</summary>
    public bool IsArchive { get; init; }
}

/// <summary>Finds the format of a file.</summary>
sealed class ModelFormats(ImmutableArray<ModelFormat> all)
{
    public ImmutableArray<ModelFormat> All => all;

    public Model Read(Source source, ReadContext context)
    {
        var format = Of(source);
        if (context.Entry is { } entry && !format.IsArchive)
            throw new BadFileException($"there is no entry {Wording.Quote(entry)}, as the file is not an archive");
        var model = format.Read(source, context);
        foreach (string warning in model.Warnings)
            context.Warn(warning);
        return model with { Format = model.Format.Length > 0 ? model.Format : format.Name, Warnings = [] };
    }

    /// <summary>The format that the content looks like, with the first try for the one that the name says.</summary>
    public ModelFormat? Recognized(Source source)
    {
        var named = Named(Path.GetExtension(source.Name));
        if (named is not null && named.Recognizes(source))
            return named;
        foreach (var format in All)
        {
            if (format.Recognizes(source))
                return format;
        }

        return null;
    }

    public ModelFormat? Named(string extension)
    {
        foreach (var format in All)
        {
            if (Array.IndexOf(format.Extensions, extension.ToLowerInvariant()) >= 0)
                return format;
        }

        return null;
    }

    ModelFormat Of(Source source)
    {
        if (Recognized(source) is { } format)
            return format;
        if ((Impostors.Unmask(source) ?? Impostors.OtherFormat(source)) is { } truth)
            throw new BadFileException(truth);

        // The reader that the extension names can say best what is wrong with a damaged file.
        return Named(Path.GetExtension(source.Name))
            ?? throw new BadFileException($"not a model in a known format ({KnownExtensions()})");
    }

    string KnownExtensions() => string.Join(' ', All.SelectMany(format => format.Extensions));
}

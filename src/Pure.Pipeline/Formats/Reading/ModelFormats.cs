namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A format that can be read.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Extensions">In lower case, with their dots.</param>
/// <param name="Recognizes">Whether the content looks like this format. It must be quick and never throw.</param>
/// <param name="Read">Throws <see cref="BadFileException"/> for bad input, and warns through the context.</param>
sealed record ModelFormat(
    string Name, string[] Extensions, Func<Source, bool> Recognizes, Func<Source, ReadContext, Model> Read);

/// <summary>Finds the format of a file.</summary>
sealed class ModelFormats(ImmutableArray<ModelFormat> all)
{
    public ImmutableArray<ModelFormat> All => all;

    public Model Read(Source source, ReadContext context)
    {
        var format = Of(source);
        var model = format.Read(source, context);
        foreach (string warning in model.Warnings)
            context.Warn(warning);
        return model with { Format = model.Format.Length > 0 ? model.Format : format.Name };
    }

    ModelFormat Of(Source source)
    {
        var named = Named(Path.GetExtension(source.Name).ToLowerInvariant());
        if (named is not null && named.Recognizes(source))
            return named;
        foreach (var format in All)
        {
            if (format.Recognizes(source))
                return format;
        }

        // The reader that the extension names can say best what is wrong with a damaged file.
        return (Impostors.Unmask(source) ?? Impostors.OtherFormat(source)) is { } truth
            ? throw new BadFileException(truth)
            : named ?? throw new BadFileException($"not a model in a known format ({KnownExtensions()})");
    }

    ModelFormat? Named(string extension)
    {
        foreach (var format in All)
        {
            if (Array.IndexOf(format.Extensions, extension) >= 0)
                return format;
        }

        return null;
    }

    string KnownExtensions() => string.Join(' ', All.SelectMany(format => format.Extensions));
}

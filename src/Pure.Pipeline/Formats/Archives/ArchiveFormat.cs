using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>
/// An archive opens as the model inside it. One entry is chosen and read from memory, and the other entries stand in
/// for the model's folder. So nothing is written to disk, and no name in the archive can lead out of it.
/// </summary>
static class ArchiveFormat
{
    /// <summary>How many entries are looked into when no name tells which is the model.</summary>
    const int MostSniffed = 200;

    const int MostListed = 20;

    /// <param name="isPackage">Whether a zip archive is itself a model, which another format reads.</param>
    public static ModelFormat ForZip(Func<Source, bool> isPackage) => new(
        "zip", [".zip", ".kmz"], source => Zip.Recognizes(source) && !isPackage(source),
        (source, context) => Read(Zip.List(source), context))
    {
        IsArchive = true,
    };

    public static ModelFormat ForTar { get; } =
        new("tar", [".tar"], Tar.Recognizes, (source, context) => Read(Tar.List(source), context)) { IsArchive = true };

    static Model Read(ArchiveEntry[] all, ReadContext context)
    {
        // The order is by name, so that the order of packing decides nothing.
        ArchiveEntry[] entries =
            [.. all.Where(entry => !entry.IsMacMetadata).OrderBy(entry => entry.Path, StringComparer.Ordinal)];
        var (model, innerEntry) = context.Entry is { } wanted
            ? Named(wanted, entries, context)
            : (ByDefault(entries, context), null);
        using var content = new Source(model.Path, model.Unpack(context));
        return context.ReadPacked(content, innerEntry, new ArchiveFolder(entries, model, context).Find);
    }

    /// <summary>The entry with a path, or else with its end; and the rest of a path into an inner archive.</summary>
    static (ArchiveEntry Model, string? InnerEntry) Named(string wanted, ArchiveEntry[] entries, ReadContext context)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string path = ArchiveEntry.Tidy(wanted);
        var found = Array.Find(entries, entry => entry.Path == path)
            ?? Array.Find(entries, entry => entry.Path.Equals(path, AnyCase));
        var endingSo = Array.FindAll(entries, entry => entry.Path.EndsWith($"/{path}", AnyCase));
        if (found is not null || endingSo.Length == 1)
            return (found ?? endingSo[0], null);
        if (endingSo.Length > 1)
            throw new BadFileException($"several entries are called {Wording.Quote(wanted)}: {Listed(endingSo)}");
        if (Array.Find(entries, entry => path.StartsWith($"{entry.Path}/", AnyCase)) is { } inner)
            return (inner, path[(inner.Path.Length + 1)..]);
        throw new BadFileException(
            $"the archive has no entry {Wording.Quote(wanted)}; its models are {Listed(Models(entries, context))}");
    }

    static ArchiveEntry ByDefault(ArchiveEntry[] entries, ReadContext context)
    {
        var models = Models(entries, context);
        if (RootOfManifest(entries, models) is { } root)
            return root;
        var largest = models.MaxBy(entry => entry.Length)!;
        if (models.Length > 1)
        {
            context.Warn($"read the largest model, {Wording.Quote(largest.Path)}; "
                + $"choose with --entry among it and {Listed(models.Where(entry => entry != largest))}");
        }

        return largest;
    }

    /// <summary>Those named as models; or else the archives within; or else those that look like models.</summary>
    static ArchiveEntry[] Models(ArchiveEntry[] entries, ReadContext context)
    {
        var formats = context.Formats;
        bool LooksLikeModel(ArchiveEntry entry)
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            using var head = new Source(entry.Path, entry.Head(Source.HeadLength));
            return formats.Recognized(head) is { IsArchive: false } format
                && (format.Name != "json" || head.TextHead.IndexOf("\"nodes\""u8) >= 0);
        }

        // JSON beside a model is mostly a description of it.
        bool IsNamedAsModel(ArchiveEntry entry) => entry.Extension switch
        {
            ".gz" => formats.Named(Path.GetExtension(entry.FileName[..^".gz".Length])) is { IsArchive: false },
            ".json" or ".jsonc" => LooksLikeModel(entry),
            var extension => formats.Named(extension) is { IsArchive: false },
        };
        ArchiveEntry[]? Any(IEnumerable<ArchiveEntry> found) => found.ToArray() is [_, ..] some ? some : null;
        return Any(entries.Where(entry => entry.Length > 0 && IsNamedAsModel(entry)))
            ?? Any(entries.Where(entry => formats.Named(entry.Extension) is { IsArchive: true }))
            ?? Any(entries.Take(MostSniffed).Where(LooksLikeModel))
            ?? throw NoModel(entries);
    }

    /// <summary>The document that the manifest of a COLLADA archive names (COLLADA 1.5, chapter 3).</summary>
    static ArchiveEntry? RootOfManifest(ArchiveEntry[] entries, ArchiveEntry[] models)
    {
        if (Array.Find(entries, entry => entry.Path == "manifest.xml") is not { } manifest)
            return null;
        string text = Encoding.UTF8.GetString(TextEncoding.ToUtf8(manifest.Head(Source.HeadLength)).Span);
        if (text.Split("<dae_root>") is not [_, var root, ..])
            return null;
        string path = ArchiveEntry.Tidy(Uri.UnescapeDataString(root.Split('<', '#')[0].Trim()));
        return Array.Find(models, entry => entry.Path == path);
    }

    static BadFileException NoModel(ArchiveEntry[] entries) => new(
        entries.Length == 0 ? "the archive is empty"
        : Array.Exists(entries, entry => entry.Extension == ".gcode") ? Impostors.OnlyGcode
        : $"the archive has no model in a format that can be read, only {Listed(entries.OrderBy(e => -e.Length))}");

    static string Listed(IEnumerable<ArchiveEntry> entries) =>
        string.Join(", ", entries.Take(MostListed).Select(entry => Wording.Quote(entry.Path)))
        + (entries.Count() - MostListed is > 0 and var more ? $" and {more} more" : "");
}

using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>An archive's entries as the folder of the model among them. Each is unpacked at most once.</summary>
sealed class ArchiveFolder
{
    readonly Dictionary<string, ArchiveEntry> byPath = [], inAnyCase = new(StringComparer.OrdinalIgnoreCase);
    readonly Dictionary<ArchiveEntry, byte[]> unpacked = [];
    readonly ReadContext context;

    public ArchiveFolder(ArchiveEntry[] entries, ArchiveEntry model, ReadContext context)
    {
        this.context = context;
        foreach (var entry in entries)
        {
            byPath.TryAdd(entry.Path, entry);
            inAnyCase.TryAdd(entry.Path, entry);
        }

        // Sites move files about when they pack a download, so a bare name finds the one nearest to the model.
        foreach (var entry in entries.OrderByDescending(entry => SharedFolders(entry.Path, model.Path)))
        {
            foreach (string name in TextEncoding.OtherReadings(entry.FileName).Prepend(entry.FileName))
                inAnyCase.TryAdd(name, entry);
        }
    }

    /// <summary>The bytes of the entry with a path from the top of the archive, or null.</summary>
    public byte[]? Find(string path)
    {
        if ((byPath.GetValueOrDefault(path) ?? inAnyCase.GetValueOrDefault(path)) is not { } entry)
            return null;
        if (!unpacked.ContainsKey(entry))
            unpacked[entry] = entry.Unpack(context);
        return unpacked[entry];
    }

    static int SharedFolders(string first, string second) =>
        first.AsSpan(0, first.AsSpan().CommonPrefixLength(second)).Count('/');
}

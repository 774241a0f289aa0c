using System.Formats.Tar;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>Lists a tar archive, which is how a <c>.gz</c> holds a model together with its textures.</summary>
static class Tar
{
    const int MarkOffset = 257;

    public static bool Recognizes(Source source) => source.Head.Length > MarkOffset + 8
        && source.Head[MarkOffset..] is var mark
        && (mark.StartsWith("ustar\0"u8) || mark.StartsWith("ustar  \0"u8));

    /// <summary>The plain files. Links and devices are passed over.</summary>
    public static ArchiveEntry[] List(Source source)
    {
        var entries = new List<ArchiveEntry>();
        var stream = new SourceStream(source);
        try
        {
            using var reader = new TarReader(stream);
            while (reader.GetNextEntry() is { } entry)
            {
                if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
                    entries.Add(At(source, entry.Name, entry.DataOffset, entry.Length));
            }
        }
        catch (Exception failure) when (ArchiveEntry.IsDamage(failure))
        {
            throw BadFileException.AtByte(stream.Position, "the tar archive is cut short or damaged");
        }

        return [.. entries];
    }

    static ArchiveEntry At(Source source, string name, long offset, long length) =>
        offset >= 0 && length <= source.Length - offset
            ? new(ArchiveEntry.Tidy(name), length, () => new SourceStream(source, offset, length))
            : throw new InvalidDataException();
}

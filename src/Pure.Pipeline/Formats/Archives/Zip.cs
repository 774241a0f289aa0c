using System.IO.Compression;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>Lists a zip archive from the directory at its end. Nothing is unpacked until an entry is opened.</summary>
static class Zip
{
    /// <summary>The second mark is that of an empty archive.</summary>
    public static bool Recognizes(Source source) => source.Head is [(byte)'P', (byte)'K', 3, 4, ..]
        or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>The files, without the folders. They can be opened for as long as the source can be read.</summary>
    public static ArchiveEntry[] List(Source source) => TryList(source) ?? throw BadFileException.AtByte(
        source.Length, "the zip archive is cut short or damaged: it has no sound directory");

    public static ArchiveEntry[]? TryList(Source source)
    {
        try
        {
            var archive = new ZipArchive(new SourceStream(source), ZipArchiveMode.Read, false, Encoding.Latin1);
            return [.. archive.Entries.Where(entry => entry.FullName is [.., not ('/' or '\\')]).Select(ToEntry)];
        }
        catch (Exception failure) when (ArchiveEntry.IsDamage(failure))
        {
            return null;
        }
    }

    /// <summary>An entry never yields more than the greater of its two stated lengths.</summary>
    static ArchiveEntry ToEntry(ZipArchiveEntry entry) => new(
        ArchiveEntry.Tidy(ArchiveEntry.Decode(entry.FullName)),
        Math.Max(0, Math.Max(entry.Length, entry.CompressedLength)),
        () => entry.IsEncrypted ? throw new InvalidDataException() : entry.Open())
    {
        Checksum = entry.Crc32,
    };
}

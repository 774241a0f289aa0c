using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>The zip archive of a 3MF file. Parts are unpacked as they are read, and names match in any case.</summary>
sealed class ThreeMfPackage : IDisposable
{
    const string UsualRoot = "3D/3dmodel.model", Relationships = "_rels/.rels";

    readonly ZipArchive archive;
    readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    readonly Limits limits;
    long unzipped;

    public ThreeMfPackage(ReadOnlyMemory<byte> bytes, Limits limits)
    {
        this.limits = limits;
        var array = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : bytes.ToArray();
        try
        {
            archive = new(new MemoryStream(array.Array!, array.Offset, array.Count, writable: false));
            foreach (var entry in archive.Entries)
                parts[Tidy(entry.FullName)] = entry;
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw BadFileException.AtByte(
                bytes.Length, "the zip archive is cut short or damaged: it has no sound directory");
        }
    }

    /// <summary>A part's name as it is looked up.</summary>
    public static string Tidy(string name) => Uri.UnescapeDataString(name).Replace('\\', '/').TrimStart('.', '/');

    public bool Has(string name) => parts.ContainsKey(Tidy(name));

    /// <summary>The part that holds the build.</summary>
    public string RootPart()
    {
        string? named = !Has(Relationships) ? null : ReadXml(Relationships, root => root.Children("Relationship")
            .Where(link => link.Text("Type")?.EndsWith("/3dmodel", StringComparison.OrdinalIgnoreCase) == true)
            .Select(link => link.Text("Target"))
            .FirstOrDefault());
        return new[] { named ?? UsualRoot, UsualRoot }.Concat(parts.Keys.Where(IsModel)).FirstOrDefault(Has)
            ?? throw new BadFileException("this is a zip archive with no 3MF model in it");
    }

    public ReadOnlyMemory<byte> ReadBytes(string name) => Read(name, entry =>
    {
        // The stated length is only a bound: memory is taken as the bytes really come.
        using var stream = entry.Open();
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
    });

    /// <summary>Reads a part from its root element. Entities are off, and nothing else is fetched.</summary>
    public T ReadXml<T>(string name, Func<XmlCursor, T> read) => Read(name, entry =>
    {
        using var text = new StreamReader(entry.Open(), EncodingOf(entry), true, bufferSize: 64 * 1024);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            text.Read();
        using var xml = XmlReader.Create(text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreWhitespace = true,
        });
        xml.MoveToContent();
        return read(new(xml, entry.FullName, limits));
    });

    public void Dispose() => archive.Dispose();

    static bool IsModel(string name) => name.EndsWith(".model", StringComparison.OrdinalIgnoreCase);

    static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or IOException or ArgumentException
            or NotSupportedException or OverflowException;

    static Encoding EncodingOf(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        Span<byte> head = stackalloc byte[128];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        string[] declared = Encoding.Latin1.GetString(head).Split('>')[0].Split("encoding")[^1].Split('"', '\'');
        string name = declared.Length > 1 ? declared[1].ToUpperInvariant() : "";
        return TextEncoding.WideEncodingOf(head)
            ?? (name == "ISO-8859-1" ? Encoding.Latin1 : CodePagesEncodingProvider.Instance.GetEncoding(name))
            ?? Encoding.UTF8;
    }

    T Read<T>(string name, Func<ZipArchiveEntry, T> read)
    {
        var entry = parts[Tidy(name)];

        // An entry never yields more than the greater of its two stated lengths.
        long length = Math.Max(entry.Length, entry.CompressedLength);
        limits.CheckUnzippedBytes(length);
        limits.CheckUnzippedBytes(unzipped += length);
        try
        {
            return read(entry);
        }
        catch (XmlException failure)
        {
            string cause = failure.Message.Split(" Line ")[0].TrimEnd('.');
            cause = cause.Length > 200 ? cause[..200] : cause;
            throw new BadFileException(
                $"not valid XML: {cause}", $"{entry.FullName}, line {Math.Max(1, failure.LineNumber)}");
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw new BadFileException("this part of the zip archive is damaged or encrypted", entry.FullName);
        }
    }
}

using System.Text;
using System.Xml;
using Pure.Pipeline.Internal.Formats.Archives;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>The zip archive of a 3MF file. Parts are unpacked as they are read, and names match in any case.</summary>
sealed class ThreeMfPackage
{
    const string UsualRoot = "3D/3dmodel.model", Relationships = "_rels/.rels";

    readonly OrderedDictionary<string, ArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    readonly ReadContext context;

    public ThreeMfPackage(Source source, ReadContext context)
    {
        this.context = context;
        foreach (var entry in Zip.List(source))
            parts[Tidy(entry.Path)] = entry;
    }

    public bool HasGcode => parts.Values.Any(entry => entry.Extension == ".gcode");

    /// <summary>A part's name as it is looked up.</summary>
    public static string Tidy(string name) => ArchiveEntry.Tidy(Uri.UnescapeDataString(name));

    public static bool IsModel(ArchiveEntry entry) => entry is { Extension: ".model", IsMacMetadata: false };

    public bool Has(string name) => parts.ContainsKey(Tidy(name));

    /// <summary>The part that holds the build.</summary>
    public string RootPart()
    {
        string? named = !Has(Relationships) ? null : ReadXml(Relationships, root => root.Children("Relationship")
            .Where(link => link.Text("Type")?.EndsWith("/3dmodel", StringComparison.OrdinalIgnoreCase) == true)
            .Select(link => link.Text("Target"))
            .FirstOrDefault());
        var others = parts.Values.Where(IsModel).Select(entry => entry.Path);
        return new[] { named ?? UsualRoot, UsualRoot }.Concat(others).FirstOrDefault(Has)
            ?? throw new BadFileException("this is a zip archive with no 3MF model in it");
    }

    public byte[] ReadBytes(string name) => parts[Tidy(name)].Unpack(context);

    /// <summary>Reads a part from its root element. Entities are off, and nothing else is fetched.</summary>
    public T ReadXml<T>(string name, Func<XmlCursor, T> read)
    {
        var entry = parts[Tidy(name)];
        context.SpendUnzippedBytes(entry.Length);
        try
        {
            using var xml = OpenXml(entry);
            xml.MoveToContent();
            return read(new(xml, entry.Path, context.Limits));
        }
        catch (XmlException failure)
        {
            string cause = failure.Message.Split(" Line ")[0].TrimEnd('.');
            cause = cause.Length > 200 ? cause[..200] : cause;
            throw new BadFileException(
                $"not valid XML: {cause}", $"{entry.Path}, line {Math.Max(1, failure.LineNumber)}");
        }
        catch (Exception failure) when (ArchiveEntry.IsDamage(failure))
        {
            throw entry.Damaged();
        }
    }

    static XmlReader OpenXml(ArchiveEntry entry)
    {
        var text = new StreamReader(entry.Open(), EncodingOf(entry.Head(128).Span), true, bufferSize: 64 * 1024);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            text.Read();
        return XmlReader.Create(text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        });
    }

    static Encoding EncodingOf(ReadOnlySpan<byte> head)
    {
        string[] declared = Encoding.Latin1.GetString(head).Split('>')[0].Split("encoding")[^1].Split('"', '\'');
        string name = declared.Length > 1 ? declared[1].ToUpperInvariant() : "";
        return TextEncoding.WideEncodingOf(head)
            ?? (name == "ISO-8859-1" ? Encoding.Latin1 : CodePagesEncodingProvider.Instance.GetEncoding(name))
            ?? Encoding.UTF8;
    }
}

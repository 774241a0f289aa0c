using System.Globalization;
using System.Xml;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>
/// A forward-only walk over the elements of one part. Names match in any case, and numbers are read with no
/// allocation. Markup in a namespace that is not 3MF's is passed over, as the core specification demands.
/// </summary>
sealed class XmlCursor(XmlReader reader, string part, Limits limits)
{
    /// <summary>How deep the elements of any model lie, which is not held against the limit on nesting.</summary>
    const int UsualDepth = 8;

    readonly char[] buffer = new char[128];
    readonly string rootNamespace = reader.NamespaceURI;

    public string Where => $"{part}, line {((IXmlLineInfo)reader).LineNumber}";

    /// <summary>The name of the element or attribute at the cursor, without its prefix.</summary>
    public string Name => reader.LocalName;

    public bool Is(string name) => reader.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    public BadFileException Fail(string cause) => new(cause, Where);

    /// <summary>Stops at each child of the element at the cursor. What the caller leaves unread is skipped.</summary>
    public IEnumerable<XmlCursor> Children()
    {
        reader.MoveToElement();
        if (reader.IsEmptyElement)
            yield break;
        int depth = reader.Depth;
        while (reader.Read() && reader.Depth > depth)
        {
            limits.CheckGraphDepth(reader.Depth - UsualDepth);
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1 && !IsForeign)
                yield return this;
        }
    }

    public IEnumerable<XmlCursor> Children(string name) => Children().Where(child => child.Is(name));

    public bool NextAttribute()
    {
        while (reader.MoveToNextAttribute())
        {
            if (!IsForeign)
                return true;
        }

        return false;
    }

    /// <summary>The value of the attribute at the cursor.</summary>
    public string Text() => reader.Value;

    /// <summary>An attribute of the element at the cursor.</summary>
    public string? Text(string name)
    {
        bool found = reader.MoveToFirstAttribute();
        while (found && !(Is(name) && !IsForeign))
            found = reader.MoveToNextAttribute();
        string? value = found ? reader.Value : null;
        reader.MoveToElement();
        return value;
    }

    public string Required(string name) => Text(name) ?? throw Fail($"<{Name}> has no {name}");

    public int? Whole(string name) => Text(name) is { Length: > 0 } text ? ParseWhole(text) : null;

    public int RequiredWhole(string name) => ParseWhole(Required(name));

    public int[] Wholes(string name) => [.. Words(name).Select(word => ParseWhole(word))];

    public double[] Numbers(string name) => [.. Words(name).Select(word => ParseNumber(word.ToCharArray()))];

    public string[] Words(string name) => Text(name)?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The text that the element at the cursor starts with.</summary>
    public string Content() => !reader.IsEmptyElement && reader.Read() ? reader.Value.Trim() : "";

    public string NamespaceOf(string prefix) => reader.LookupNamespace(prefix) ?? prefix;

    /// <summary>The value of the attribute at the cursor.</summary>
    public double Number() => ParseNumber(Value());

    /// <summary>The value of the attribute at the cursor.</summary>
    public int Whole() => ParseWhole(Value());

    /// <summary>PrusaSlicer's painting is the one thing that is read from another namespace.</summary>
    bool IsForeign => reader.NamespaceURI is { Length: > 0 } name && name != rootNamespace
        && !name.Contains("/3dmanufacturing/", StringComparison.OrdinalIgnoreCase)
        && !name.Contains("//schemas.3mf.io/", StringComparison.OrdinalIgnoreCase)
        && reader.LocalName != "mmu_segmentation";

    Span<char> Value()
    {
        int length = reader.ReadValueChunk(buffer, 0, buffer.Length);
        return length < buffer.Length ? buffer.AsSpan(0, length) : throw Fail($"{Name} is too long to be a number");
    }

    int ParseWhole(ReadOnlySpan<char> text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value)
        ? value
        : throw Fail($"expected a whole number, not {Wording.Quote(text.ToString())}");

    double ParseNumber(Span<char> text)
    {
        // Exporters that format by the user's locale write decimal commas.
        text.Replace(',', '.');
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
            : text.Trim(" +-") is ['i' or 'I', 'n' or 'N', 'f' or 'F'] or ['n', 'a', 'n', '(', ..] ? double.NaN
            : throw Fail($"expected a number, not {Wording.Quote(text.ToString())}");
    }
}

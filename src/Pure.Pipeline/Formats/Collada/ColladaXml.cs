using System.Buffers;
using System.Net;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// Reads XML from its bytes. Nearly all of a model is a few long lists of numbers, which this passes at the speed of a
/// search for '&lt;' and leaves for all threads to parse. A document type is skipped, so no entity is ever expanded.
/// </summary>
sealed class ColladaXml(Source file, ReadContext context)
{
    /// <summary>How deep the elements of any model lie, which is not held against the limit on nesting.</summary>
    const int UsualDepth = 16;

    static readonly SearchValues<byte> NameEnds = SearchValues.Create(" \t\r\n/>=<"u8);

    readonly ReadOnlyMemory<byte> text = file.Bytes;
    readonly Stack<ColladaElement> open = [];
    int at;

    ReadOnlySpan<byte> Rest => text.Span[at..];

    public static ColladaElement Read(Source source, ReadContext context) =>
        new ColladaXml(new(source.Name, TextEncoding.Narrow(source.Bytes)), context).ReadRoot();

    /// <summary>Text with its character references, such as <c>&amp;amp;</c>, replaced.</summary>
    public static string Unescaped(ReadOnlySpan<byte> escaped) => WebUtility.HtmlDecode(TextEncoding.ToText(escaped));

    ColladaElement ReadRoot()
    {
        while (true)
        {
            context.Execution.Cancellation.ThrowIfCancellationRequested();
            AddText(Until("<"u8));
            if (Take("!--"u8))
                Until("-->"u8);
            else if (Take("![CDATA["u8))
                AddText(Until("]]>"u8));
            else if (Take("?"u8))
                Until("?>"u8);
            else if (Take("!"u8))
                SkipDeclaration();
            else if ((Take("/"u8) ? Close() : Open()) is { Parent: null } root)
                return root;
        }
    }

    /// <summary>The declarations within a document type follow its '[', and are each skipped in their turn.</summary>
    void SkipDeclaration()
    {
        if (Rest.StartsWith("ENTITY"u8))
            context.Warn("the file's XML entities are not expanded");
        while (Rest is [not ((byte)'>' or (byte)'['), ..])
        {
            if (Quoted() is null)
                at++;
        }
    }

    /// <summary>Reads a start tag, and gives its element if that ends there too.</summary>
    ColladaElement? Open()
    {
        context.Limits.CheckGraphDepth(open.Count - UsualDepth);
        int start = at;
        var element = new ColladaElement(Name(), open.TryPeek(out var parent) ? parent : null, file, start);
        parent?.Children.Add(element);
        while (!Take(">"u8))
        {
            if (Take("/>"u8))
                return element;
            string key = Name();
            bool hasValue = Take("="u8);
            SkipBlanks();
            var value = (hasValue ? Quoted() : null) ?? throw Fault($"the attribute {Wording.Quote(key)} has no value");
            element.Attributes.Add((key, Unescaped(value.Span)));
            SkipBlanks();
        }

        open.Push(element);
        return null;
    }

    ColladaElement Close()
    {
        string name = Name();
        if (!open.TryPop(out var element) || element.Name != name || !Take(">"u8))
        {
            throw Fault(element is null
                ? $"the end of {Wording.Quote(name)} comes before its start"
                : $"expected the end of {Wording.Quote(element.Name)} but found that of {Wording.Quote(name)}");
        }

        return element;
    }

    void AddText(ReadOnlyMemory<byte> piece)
    {
        if (open.TryPeek(out var element) && (element.Pieces.Count > 0 || piece.Span.ContainsAnyExcept(" \t\r\n"u8)))
            element.Pieces.Add(piece);
    }

    string Name()
    {
        var name = Rest.IndexOfAny(NameEnds) is > 0 and var length ? Rest[..length] : throw Fault("expected a name");
        at += name.Length;
        SkipBlanks();
        return TextEncoding.ToText(name[(name.IndexOf((byte)':') + 1)..]);
    }

    ReadOnlyMemory<byte>? Quoted() =>
        Take("\""u8) ? Until("\""u8) : Take("'"u8) ? Until("'"u8) : default(ReadOnlyMemory<byte>?);

    /// <summary>Moves past a mark, and gives what came before it.</summary>
    ReadOnlyMemory<byte> Until(ReadOnlySpan<byte> mark)
    {
        int length = Rest.IndexOf(mark);
        if (length < 0)
            throw CutOff();
        at += length + mark.Length;
        return text.Slice(at - mark.Length - length, length);
    }

    bool Take(ReadOnlySpan<byte> mark)
    {
        bool isThere = Rest.StartsWith(mark);
        at += isThere ? mark.Length : 0;
        return isThere;
    }

    void SkipBlanks() => at = text.Length - Rest.TrimStart(" \t\r\n"u8).Length;

    BadFileException Fault(string cause) => Rest.Contains((byte)'>') ? file.FaultOnLineAt(at, cause) : CutOff();

    BadFileException CutOff() => file.FaultOnLineAt(
        text.Length,
        "the file is cut off" + (open.TryPeek(out var inner) ? $" within {Wording.Quote(inner.Name)}" : ""));
}

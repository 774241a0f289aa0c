using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// Reads the records of a text file: <c>Name: value, value { records }</c>. An array is <c>*3 { a: 1,2,3 }</c>, and a
/// semicolon starts a comment.
/// </summary>
ref struct FbxText(ReadOnlySpan<byte> text, CancellationToken cancellation)
{
    static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n,:;{}\"\0\u001a"u8);

    readonly ReadOnlySpan<byte> text = text;
    int at, line = 1;

    // Lists with too many numbers, in a file with no point, are the sign of decimal commas.
    bool hasDecimalPoint, hasSurplus;
    BadFileException? overfullArray;

    // Where the last record's values after its last string start and end, and its array's stated length.
    int numbersStart, numbersEnd, arrayLength;

    readonly byte Next => at < text.Length ? text[at] : (byte)0;

    public static bool Recognizes(Source source)
    {
        var reader = new FbxText(source.TextHead, default);
        return source.TextHead.StartsWith("; FBX"u8)
            || (reader.SkipBlanks() && Ascii.EqualsIgnoreCase(reader.Word(), "FBXHeaderExtension"u8));
    }

    /// <summary>From the header record, or else from the comment with which old files start.</summary>
    public static int? VersionOf(Source source)
    {
        var head = source.TextHead;
        if (head.IndexOf("FBXVersion:"u8) is >= 0 and var place
            && Utf8Parser.TryParse(head[(place + "FBXVersion:".Length)..].TrimStart(" \t"u8), out int version, out _))
        {
            return version;
        }

        return head.StartsWith("; FBX "u8) && head[6..] is [var major and <= (byte)'9', (byte)'.', var minor, ..]
            ? (major - '0') * 1000 + (minor - '0') * 100
            : null;
    }

    public static FbxRecord Read(Source source, ReadContext context)
    {
        var text = TextEncoding.Narrow(source.Bytes);
        var reader = new FbxText(text.Span, context.Execution.Cancellation);
        var root = reader.ReadAll();
        if (reader.hasDecimalPoint || !reader.hasSurplus)
            return reader.overfullArray is { } fault ? throw fault : root;
        context.Warn("the numbers were read with decimal commas, which FBX does not allow");
        return new DecimalCommas(text, root, context.Execution.Cancellation).Restored();
    }

    FbxRecord ReadAll()
    {
        var root = FbxRecord.Empty;
        while (SkipBlanks())
            root.Children.Add(ReadRecord(0));
        return root;
    }

    FbxRecord ReadRecord(int depth)
    {
        cancellation.ThrowIfCancellationRequested();
        if (depth > FbxRecord.DeepestNesting)
            throw Fault("the records nest too deep");
        int firstLine = line;
        string name = ReadName();
        var record = new FbxRecord(name, ReadValues(), firstLine, isText: true)
        {
            Numbers = numbersStart..numbersEnd,
            Length = arrayLength,
        };
        if (DecimalCommas.RealsIn(record) is { } wanted)
            hasSurplus |= record.Values.Count(value => value.Content is null) > wanted;
        if (Take('{'))
        {
            while (!Take('}'))
                record.Children.Add(ReadRecord(depth + 1));
        }

        return record;
    }

    string ReadName()
    {
        SkipBlanks();
        if (!IsAtName())
            throw Expected("the name of a record");
        string name = Encoding.Latin1.GetString(Word());
        Take(':');
        return name;
    }

    FbxValue[] ReadValues()
    {
        if (Take('*'))
            return [FbxValue.Of(ReadArray())];
        var values = new List<FbxValue>();
        numbersStart = at;
        numbersEnd = at;
        while (SkipCommas() && Next is not ((byte)'{' or (byte)'}') && !IsAtName())
        {
            bool isString = Next == '"';
            values.Add(isString ? ReadString() : ReadWord());
            numbersStart = isString ? at : numbersStart;
            numbersEnd = at;
        }

        return [.. values];
    }

    double[] ReadArray()
    {
        double promised = ReadNumber();
        if (!Take('{'))
            throw Expected("'{'");
        if (SkipBlanks() && IsAtName())
            ReadName();
        var numbers = new GrowableArray<double>();
        numbersStart = at;
        while (!SkipCommas() || !Take('}'))
        {
            cancellation.ThrowIfCancellationRequested();
            numbers.Add(ReadNumber());
        }

        numbersEnd = at - 1;
        arrayLength = (int)promised;
        if (numbers.Count == promised)
            return numbers.Take();
        var fault = Fault(FormattableString.Invariant($"an array of {promised} numbers has {numbers.Count}"));
        if (numbers.Count < promised || promised <= 0 || !double.IsInteger(promised))
            throw fault;
        hasSurplus = true;
        overfullArray ??= fault;
        return numbers.Take();
    }

    double ReadNumber()
    {
        var before = this;
        return IsNumber(Word(), out double number) ? number : throw before.Expected("a number");
    }

    FbxValue ReadWord()
    {
        var word = Word();
        return word.IsEmpty ? throw Expected("a value")
            : Utf8Parser.TryParse(word, out long whole, out int used) && used == word.Length ? FbxValue.OfWhole(whole)
            : IsNumber(word, out double real) ? FbxValue.OfReal(real)
            : word.Length == 1 || char.IsAsciiLetter((char)word[0]) ? FbxValue.Of(TextEncoding.ToText(word))
            : throw Fault($"expected a number but found {Wording.Quote(word)}");
    }

    bool IsNumber(ReadOnlySpan<byte> word, out double number)
    {
        number = 0;
        hasDecimalPoint = hasDecimalPoint || word.Contains((byte)'.');
        return !word.IsEmpty && Numerals.ReadReal(word, 0, out number) == word.Length;
    }

    FbxValue ReadString()
    {
        int length = text[(at + 1)..].IndexOf((byte)'"');
        if (length < 0)
            throw Fault("the file is cut off within a string");
        var inside = text.Slice(at + 1, length);
        at += length + 2;
        line += inside.Count((byte)'\n');
        return FbxValue.Of(TextEncoding.ToText(inside).Replace("&quot;", "\"", StringComparison.Ordinal));
    }

    readonly bool IsAtName()
    {
        var ahead = this;
        return char.IsAsciiLetter((char)Next) && !ahead.Word().IsEmpty && ahead.Take(':');
    }

    ReadOnlySpan<byte> Word()
    {
        var rest = text[at..];
        var word = rest.IndexOfAny(WordEnds) is >= 0 and var length ? rest[..length] : rest;
        at += word.Length;
        return word;
    }

    bool Take(char mark)
    {
        bool isThere = SkipBlanks() && Next == mark;
        at += isThere ? 1 : 0;
        return isThere;
    }

    bool SkipCommas()
    {
        while (SkipBlanks() && Next == ',')
            at++;
        return at < text.Length;
    }

    /// <summary>Skips blanks and comments, and says whether anything is left.</summary>
    bool SkipBlanks()
    {
        for (bool inComment = false; at < text.Length && (inComment || Next is <= (byte)' ' or (byte)';'); at++)
        {
            inComment = Next == ';' || (inComment && Next is not ((byte)'\n' or (byte)'\r'));
            line += Next == '\n' || (Next == '\r' && !text[at..].StartsWith("\r\n"u8)) ? 1 : 0;
        }

        return at < text.Length;
    }

    readonly BadFileException Fault(string cause) => BadFileException.AtLine(line, cause);

    readonly BadFileException Expected(string what)
    {
        var ahead = this;
        var word = ahead.Word();
        return at >= text.Length
            ? Fault($"expected {what}, but the file is cut off")
            : Fault($"expected {what} but found {Wording.Quote(word.IsEmpty ? text.Slice(at, 1) : word)}");
    }
}

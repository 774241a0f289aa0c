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
    readonly List<OverfullList> overfull = [];
    int at, line = 1;
    bool hasDecimalPoint;

    // Where the last record's values after its last string start and end.
    int numbersStart, numbersEnd;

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
        var reader = new FbxText(TextEncoding.Narrow(source.Bytes).Span, context.Execution.Cancellation);
        var root = reader.ReadAll();
        if (reader.overfull.Count == 0)
            return root;
        if (reader.hasDecimalPoint)
            return reader.overfull.Find(list => list.IsArray) is { } array ? throw array.Fault("") : root;

        // Before version 7000 an array does not say how long it is.
        var mended = reader.text.ToArray();
        bool hasLengths = VersionOf(source) is not < 7000;
        foreach (var list in reader.overfull)
        {
            if (!hasLengths || !DecimalCommas.Restore(mended.AsSpan(list.Text), list.Found - list.Wanted))
                throw list.Fault("; its decimal commas cannot be told from its separators, so export it as binary");
        }

        context.Warn("the numbers were read with decimal commas, which FBX does not allow");
        return new FbxText(mended, context.Execution.Cancellation).ReadAll();
    }

    /// <summary>How many numbers a record should end with, if they may have fractions.</summary>
    static int? RealsIn(FbxRecord record) =>
        record.Is("DeformPercent") || record.Is("Default") ? 1
        : !record.Is("P") && !record.Is("Property") ? null
        : record[1].Text switch
        {
            "double" or "Number" or "Float" or "float" or "Visibility" or "FieldOfView" or "FieldOfViewX"
                or "FieldOfViewY" or "Roll" => 1,
            "Color" or "ColorRGB" or "Vector" or "Vector3D" => 3,
            "Lcl Translation" or "Lcl Rotation" or "Lcl Scaling" => 3,
            "ColorAndAlpha" => 4,
            _ => null,
        };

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
        var record = new FbxRecord(name, ReadValues(), firstLine, isText: true);
        if (RealsIn(record) is { } wanted && record.Values.Count(value => value.Content is null) is var found
            && found > wanted)
        {
            overfull.Add(new(numbersStart..numbersEnd, wanted, found, firstLine, IsArray: false));
        }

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
        int start = at;
        while (!SkipCommas() || !Take('}'))
        {
            cancellation.ThrowIfCancellationRequested();
            numbers.Add(ReadNumber());
        }

        if (numbers.Count > promised && promised > 0 && double.IsInteger(promised))
            overfull.Add(new(start..at, (int)promised, numbers.Count, line, IsArray: true));
        else if (numbers.Count != promised)
            throw Fault(FormattableString.Invariant($"an array of {promised} numbers has {numbers.Count}"));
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

    /// <summary>An array or a property with more numbers than it should have.</summary>
    sealed record OverfullList(Range Text, int Wanted, int Found, int Line, bool IsArray)
    {
        public BadFileException Fault(string advice) => BadFileException.AtLine(
            Line, $"{(IsArray ? "an array" : "a property")} of {Wording.Count(Wanted, "number")} has {Found}{advice}");
    }
}

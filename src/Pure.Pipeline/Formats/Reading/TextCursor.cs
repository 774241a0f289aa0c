namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// Reads words and numbers from lines of narrow text, with no allocation. Any line ending will do, <c>#</c> and
/// <c>//</c> start comments, and a backslash at a line's end joins the next line to it.
/// </summary>
/// <param name="text">Whole lines.</param>
/// <param name="file">The file that they are from.</param>
/// <param name="start">Their offset in it.</param>
ref struct TextCursor(ReadOnlySpan<byte> text, Source file, long start = 0)
{
    readonly ReadOnlySpan<byte> text = text;
    int at;

    /// <summary>The place in the file.</summary>
    public readonly long Offset => start + at;

    public readonly ReadOnlySpan<byte> Rest => text[at..];

    /// <summary>The next byte, or a line break at the end of the text.</summary>
    public readonly byte Next => (uint)at < (uint)text.Length ? text[at] : (byte)'\n';

    public void Skip(int count) => at += count;

    /// <summary>Skips blanks, and says whether the line holds anything more than a comment.</summary>
    [MethodImpl(Inline)]
    public bool HasMoreOnLine()
    {
        if (Next == ' ')
            at++;
        return Next is (>= (byte)'0' and <= (byte)'9') or (>= (byte)'a' and <= (byte)'z') or (byte)'-'
            || (Next != '\n' && SkipOddBlanks());
    }

    /// <summary>Moves to the next word on any line, and says whether there is one.</summary>
    [MethodImpl(Inline)]
    public bool HasMore()
    {
        while (at < text.Length && !HasMoreOnLine())
            SkipLine();
        return at < text.Length;
    }

    /// <summary>Moves past the next line break.</summary>
    [MethodImpl(Inline)]
    public void SkipLine() => at = Math.Min(text.Length, (Next is (byte)'\n' or (byte)'\r' ? at : LineEnd()) + 1);

    /// <summary>The next word on the line, or nothing.</summary>
    public ReadOnlySpan<byte> Word()
    {
        if (!HasMoreOnLine())
            return [];
        int first = at++;
        while (!Numerals.EndsWord(text, at))
            at++;
        return text[first..at];
    }

    /// <summary>The next word in lower case, as a string.</summary>
    public string Keyword() => TextEncoding.ToText(Word()).ToLowerInvariant();

    /// <summary>Takes the next word if, in any case, it is the given one of lower-case letters.</summary>
    [MethodImpl(Inline)]
    public bool Take(scoped ReadOnlySpan<byte> word)
    {
        if (!HasMoreOnLine() || text.Length - at < word.Length)
            return false;
        for (int i = 0; i < word.Length; i++)
        {
            if ((text[at + i] | 0x20) != word[i])
                return false;
        }

        if (!Numerals.EndsWord(text, at + word.Length))
            return false;
        at += word.Length;
        return true;
    }

    /// <summary>What is left of the line, trimmed. It may hold a <c>#</c>, as names do.</summary>
    public string RestOfLine()
    {
        int first = at;
        while (text[first..(at = LineEnd())].TrimEnd(" \t"u8) is [.., <= (byte)' ', (byte)'\\'] && at < text.Length)
            at += Rest.StartsWith("\r\n"u8) ? 2 : 1;
        string rest = TextEncoding.ToText(text[first..at]);
        return rest.AsSpan().ContainsAny('\r', '\n')
            ? string.Join(' ', rest.Split(['\r', '\n']).Select(line => line.Trim().TrimEnd('\\').Trim())
                .Where(line => line.Length > 0))
            : rest.Trim();
    }

    [MethodImpl(Inline)]
    public bool TryNumber(out double value)
    {
        value = 0;
        int end = HasMoreOnLine() ? Numerals.ReadReal(text, at, out value) : -1;
        at = Math.Max(at, end);
        return end >= 0;
    }

    [MethodImpl(Inline)]
    public double Number() => TryNumber(out double value) ? value : throw Expected("a number");

    [MethodImpl(Inline)]
    public Point3 Point() => new(Number(), Number(), Number());

    /// <summary>The next word as a number, which is NaN if there is no such word or it is no number.</summary>
    [MethodImpl(Inline)]
    public float NumberOrNaN()
    {
        if (TryNumber(out double value))
            return (float)value;
        Word();
        return float.NaN;
    }

    /// <summary>A count, or an index from 0.</summary>
    public int Natural(string what)
    {
        var before = this;
        return TryNumber(out double value) && value >= 0 && value == (int)value
            ? (int)value
            : throw before.Expected(what);
    }

    /// <summary>An index from 0 into so many vertices.</summary>
    public int VertexIndex(int vertices) =>
        Natural("a vertex index") is var index && index < vertices
            ? index
            : throw Fault(Wording.NoSuchVertex(index, vertices));

    /// <summary>Reads a sign and digits right here, whatever follows. Too many give the largest integer.</summary>
    [MethodImpl(Inline)]
    public bool TryDigits(out int value)
    {
        bool negative = Next == '-';
        int first = negative || Next == '+' ? at + 1 : at, end = first;
        ulong digits = Numerals.ReadDigits(text, ref end, 0);
        value = end - first > 18 || digits > int.MaxValue ? int.MaxValue : (int)digits;
        value = negative ? -value : value;
        at = end > first ? end : at;
        return end > first;
    }

    public readonly BadFileException Fault(string cause) => file.FaultOnLineAt(Offset, cause);

    public readonly BadFileException Expected(string what)
    {
        var ahead = this;
        var word = ahead.Word();
        return !word.IsEmpty ? ahead.Fault($"expected {what} but found {Wording.Quote(word)}")
            : ahead.Offset >= file.Length ? ahead.Fault($"expected {what}, but the file is cut off")
            : ahead.Fault($"expected {what} before the end of the line");
    }

    readonly int LineEnd() =>
        Rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var length ? at + length : text.Length;

    [MethodImpl(Kernel)]
    bool SkipOddBlanks()
    {
        const byte DosEnd = 0x1A;
        while (true)
        {
            while (Next is (byte)' ' or (byte)'\t')
                at++;
            switch (Rest)
            {
                case [] or [(byte)'\n' or (byte)'\r' or (byte)'#', ..] or [(byte)'/', (byte)'/', ..]:
                    return false;
                case [(byte)'\v' or (byte)'\f' or DosEnd or 0xA0, ..] or [0]:
                    at++;
                    break;
                case [0xC2, 0xA0, ..]:
                    at += 2;
                    break;
                case [0xEF, 0xBB, 0xBF, ..]:
                    at += 3;
                    break;
                case [(byte)'\\', .. var after] when after.TrimStart(" \t"u8) is [(byte)'\n' or (byte)'\r', ..] ending:
                    at = text.Length - ending.Length + (ending.StartsWith("\r\n"u8) ? 2 : 1);
                    break;
                default:
                    return true;
            }
        }
    }
}

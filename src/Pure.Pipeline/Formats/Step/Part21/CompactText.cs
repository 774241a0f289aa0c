namespace Pure.Pipeline.Internal.Formats.Step.Part21;

/// <summary>
/// The text of an exchange file with all its freedom of spelling taken out: no blanks, line breaks or comments, words
/// in capitals, and no apostrophe but those around strings. Whatever reads it next can be simple.
/// </summary>
sealed class CompactText
{
    /// <summary>Stands for an apostrophe inside a string.</summary>
    public const byte Apostrophe = 1;

    const int CheckEvery = 4096;

    readonly GrowableArray<Statement> statements = new();
    int length;

    public CompactText(ReadOnlySpan<byte> text, CancellationToken cancellation)
    {
        Bytes = GC.AllocateUninitializedArray<byte>(text.Length + 1);
        for (int at = 0; at < text.Length;)
        {
            if (statements.Count % CheckEvery == 0)
                cancellation.ThrowIfCancellationRequested();
            int start = length;
            at = CopyStatement(text, at);
            if (at <= text.Length)
                statements.Add(new(start, length, at - 1));
        }
    }

    public byte[] Bytes { get; }

    /// <summary>Those that end in a semicolon, as all should.</summary>
    public ReadOnlySpan<Statement> Statements => statements.Span;

    /// <summary>Gives the place after the semicolon, or one beyond the text if there is none.</summary>
    [MethodImpl(Kernel)]
    int CopyStatement(ReadOnlySpan<byte> text, int at)
    {
        var bytes = Bytes;
        int end = length;
        while ((uint)at < (uint)text.Length)
        {
            byte next = text[at++];
            if (next == ';')
            {
                length = end;
                return at;
            }

            if (next == '\'')
            {
                length = end;
                at = CopyString(text, at);
                end = length;
            }
            else if (next == '/' && text[at..] is [(byte)'*', ..])
            {
                int close = text[(at + 1)..].IndexOf("*/"u8);
                at = close < 0 ? text.Length : at + close + 3;
            }
            else if (next is > (byte)' ' and < 0x80)
            {
                bytes[end++] = next is >= (byte)'a' and <= (byte)'z' ? (byte)(next - 'a' + 'A') : next;
            }
        }

        return text.Length + 1;
    }

    int CopyString(ReadOnlySpan<byte> text, int at)
    {
        Bytes[length++] = (byte)'\'';
        while (at < text.Length)
        {
            byte next = text[at++];
            if (next != '\'')
            {
                if (next >= ' ' || next == '\t')
                    Bytes[length++] = next;
            }
            else if (text[at..] is [(byte)'\'', ..] || !EndsString(text[at..]))
            {
                Bytes[length++] = Apostrophe;
                at += text[at] == '\'' ? 1 : 0;
            }
            else
            {
                Bytes[length++] = next;
                break;
            }
        }

        return at;
    }

    /// <summary>
    /// Some exporters forget to double an apostrophe. One that ends a string is known by what follows.
    /// </summary>
    static bool EndsString(ReadOnlySpan<byte> after) =>
        after.TrimStart(" \t\r\n"u8) is [] or [(byte)',' or (byte)')' or (byte)';', ..] or [(byte)'/', (byte)'*', ..];
}

/// <summary>Where a statement is in the compact text, and where its semicolon was in the file.</summary>
readonly record struct Statement(int Start, int End, int FileOffset);

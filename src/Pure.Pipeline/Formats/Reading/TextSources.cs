using System.Buffers;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A <see cref="Source"/> taken as text.</summary>
static class TextSources
{
    /// <summary>The file in an encoding that keeps ASCII as it is. Only UTF-16 and UTF-32 are copied.</summary>
    public static Source AsText(this Source source) => TextEncoding.WideEncodingOf(source.Head) is null
        ? source
        : new(source.Name, TextEncoding.Narrow(source.Bytes));

    /// <summary>A cursor over all of the text.</summary>
    public static TextCursor Cursor(this Source source)
    {
        var text = source.AsText();
        return new(text.Bytes.Span, text);
    }

    /// <summary>A cursor over the first lines, by which to recognise a format.</summary>
    public static TextCursor HeadCursor(this Source source) => new(source.TextHead, source);

    /// <summary>Whether the file starts with no byte that only binary data has.</summary>
    public static bool LooksLikeText(this Source source) =>
        !source.TextHead[..Math.Clamp(source.TextHead.Length - 1, 0, 1024)].ContainsAnyInRange((byte)0, (byte)8);

    /// <summary>An error on the line that holds an offset. Lines are counted only now, not while reading.</summary>
    public static BadFileException FaultOnLineAt(this Source text, long offset, string cause)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(64 * 1024);
        var breaks = 0L;
        var endedInReturn = false;
        for (long done = 0; done < offset; done += buffer.Length)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, offset - done));
            text.Read(done, part);
            breaks += part.Count((byte)'\n') + part.Count((byte)'\r') - part.Count("\r\n"u8);
            breaks -= endedInReturn && part[0] == '\n' ? 1 : 0;
            endedInReturn = part[^1] == '\r';
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return BadFileException.AtLine(breaks + 1, cause);
    }
}

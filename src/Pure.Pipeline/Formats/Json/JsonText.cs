using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Json;

/// <summary>The text of a JSON file in any encoding and with any line ending.</summary>
sealed class JsonText(ReadOnlyMemory<byte> bytes)
{
    readonly ReadOnlyMemory<byte> utf8 = TextEncoding.ToUtf8(bytes).TrimEnd((byte)0);

    /// <summary>The offset at which each line after the first starts. It is needed only for messages.</summary>
    List<int> LineStarts => field ??= FindLineStarts(utf8.Span);

    /// <summary>Whether the start of a file is that of an object with one of these keys at its top level.</summary>
    public static bool HasTopKey(Source source, params ReadOnlySpan<string> keys)
    {
        var reader = new Utf8JsonReader(source.TextHead, isFinalBlock: false, new(JsonPlace.Lenient));
        try
        {
            while (reader.Read() && (reader.CurrentDepth > 0 || reader.TokenType == JsonTokenType.StartObject))
            {
                bool isTopKey = reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName };
                foreach (string key in isTopKey ? keys : [])
                {
                    if (System.Text.Ascii.EqualsIgnoreCase(reader.ValueSpan, key))
                        return true;
                }
            }

            return false;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public JsonElement Parse(Limits limits)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                MaxDepth = Math.Max(1, limits.MaxJsonDepth),
            };
            return JsonDocument.Parse(utf8, options).RootElement;
        }
        catch (JsonException failure)
        {
            throw BadFileException.AtLine(LineAt(OffsetOf(failure)), CauseOf(failure, limits));
        }
    }

    /// <summary>The line on which a piece of this text starts.</summary>
    public int LineOf(ReadOnlySpan<byte> piece) => LineAt(utf8.Span.Overlaps(piece, out int offset) ? offset : 0);

    static string CauseOf(JsonException failure, Limits limits)
    {
        // The parser's messages end with advice for programmers and a position counted from zero.
        string message = failure.Message.Split(" LineNumber:")[0].Split(" Change the reader")[0].TrimEnd('.');
        return message.Contains("maximum configured depth", StringComparison.Ordinal)
            ? $"too many levels of JSON: the limit is {limits.MaxJsonDepth} (Limits.{nameof(limits.MaxJsonDepth)})"
            : $"not valid JSON: {(message.Length > 200 ? message[..40] + "..." + message[^100..] : message)}";
    }

    static List<int> FindLineStarts(ReadOnlySpan<byte> text)
    {
        List<int> starts = [];
        for (int at = 0; text[at..].IndexOfAny("\r\n"u8) is >= 0 and var end;)
        {
            at += end + (text[(at + end)..].StartsWith("\r\n"u8) ? 2 : 1);
            starts.Add(at);
        }

        return starts;
    }

    int LineAt(int offset) => LineStarts.BinarySearch(offset) is var found && found >= 0 ? found + 2 : ~found + 1;

    /// <summary>The parser counts only line feeds.</summary>
    int OffsetOf(JsonException failure)
    {
        int start = 0;
        for (long line = 0; line < failure.LineNumber; line++)
            start += utf8.Span[start..].IndexOf((byte)'\n') + 1;
        return start + (int)(failure.BytePositionInLine ?? 0);
    }
}

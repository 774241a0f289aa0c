using System.Text;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Says what a file really is when it is not what its name promises.</summary>
static class Impostors
{
    /// <summary>What a failed download or checkout left in a file's place, if that is what this is.</summary>
    public static string? Unmask(Source source)
    {
        var text = source.TextHead.TrimStart(" \t\r\n"u8);
        if (source.Length == 0 || (text.IsEmpty && source.Length <= Source.HeadLength))
            return "the file is empty";
        if (text.StartsWith("version https://git-lfs"u8))
            return "this is a Git LFS pointer, not the file itself; run 'git lfs pull'";
        return text.StartsWith("<"u8) && IsWebPage(Encoding.Latin1.GetString(text))
            ? "this is a web page, not the file itself; download the raw file"
            : null;
    }

    /// <summary>The format, if it is a well-known one that holds no model that we can read.</summary>
    public static string? OtherFormat(Source source) => NameOf(source.Head, source.TextHead) is { } name
        ? $"this is {name}, which cannot be read as a model"
        : null;

    static bool IsWebPage(string head) =>
        Array.Exists(["<!doctype html", "<html", "<head", "<body"],
            tag => head.Contains(tag, StringComparison.OrdinalIgnoreCase));

    static string? NameOf(ReadOnlySpan<byte> head, ReadOnlySpan<byte> text) => head switch
    {
        [0x1F, 0x8B, 8, ..] => "a gzip archive",
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG image",
        [0xFF, 0xD8, 0xFF, ..] => "a JPEG image",
        _ when head.StartsWith("Rar!"u8) => "a RAR archive",
        _ when head.StartsWith("%PDF-"u8) => "a PDF document",
        _ when head.StartsWith("BLENDER"u8) => "a Blender file",
        _ when head.StartsWith("Kaydara FBX"u8) || text.StartsWith("; FBX"u8) => "an FBX file",
        _ when text.StartsWith("ISO-10303-21"u8) => "a STEP file",
        _ when text.StartsWith("<"u8) && text.IndexOf("<COLLADA"u8) >= 0 => "a COLLADA file",
        _ => null,
    };
}

using System.Text;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Says what a file really is when it is not what its name promises.</summary>
static class Impostors
{
    public const string OnlyGcode = "the file holds G-code and no mesh; save the project or export the model instead";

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

    static bool IsGcode(ReadOnlySpan<byte> text) => text is [(byte)';' or (byte)'G' or (byte)'M', ..]
        && (text.IndexOf("\nG1 "u8) >= 0 || text.IndexOf("\nG28"u8) >= 0 || text.IndexOf("Slicer"u8) >= 0);

    static string? NameOf(ReadOnlySpan<byte> head, ReadOnlySpan<byte> text) => head switch
    {
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7-Zip archive",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "an xz archive",
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG image",
        [0xFF, 0xD8, 0xFF, ..] => "a JPEG image",
        _ when head.StartsWith("Rar!"u8) => "a RAR archive",
        _ when head.StartsWith("%PDF-"u8) => "a PDF document",
        _ when head.StartsWith("BLENDER"u8) => "a Blender file",
        _ when head.StartsWith("PXR-USDC"u8) || text.StartsWith("#usda"u8) => "a USD file",
        _ when head.StartsWith("3D Geometry File Format"u8) => "a Rhino file",
        _ when head.StartsWith("LASF"u8) => "a LAS point cloud",
        _ when head.StartsWith("ASTM-E57"u8) => "an E57 point cloud",
        _ when text.StartsWith("#VRML"u8) => "a VRML file",
        _ when head.StartsWith("GCDE"u8) || IsGcode(text) => "G-code for a printer, with no mesh",
        _ => null,
    };
}

using System.Text;
using LanguageExt;
using Pure.Pipeline.Internal.Formats.Drawings;

namespace Pure.Pipeline;

/// <summary>A format in which drawings are written.</summary>
public enum DrawingFormat
{
    /// <summary>Paths in millimetres, in the groups <c>visible</c>, <c>hidden</c> and <c>hatching</c>.</summary>
    Svg,

    /// <summary>
    /// Polylines in millimetres, on the layers <c>VISIBLE</c>, <c>HIDDEN</c> and <c>HATCHING</c> of release 12.
    /// </summary>
    Dxf,

    /// <summary>Plotter commands: pen 1 draws the visible strokes, pen 2 the dashes and pen 3 the hatching.</summary>
    Hpgl,

    /// <summary>A picture for a quick look.</summary>
    Png,
}

/// <summary>Writes drawings.</summary>
public static class DrawingFile
{
    /// <summary>The format that a path, an extension or a name such as <c>svg</c> stands for, in any case.</summary>
    public static Option<DrawingFormat> FormatOf(string name) =>
        name[(name.LastIndexOf('.') + 1)..].ToLowerInvariant() switch
        {
            "svg" => DrawingFormat.Svg,
            "dxf" => DrawingFormat.Dxf,
            "hpgl" or "hpg" or "plt" => DrawingFormat.Hpgl,
            "png" => DrawingFormat.Png,
            _ => Option<DrawingFormat>.None,
        };

    /// <summary>Saves a drawing in the format of the path's extension. The file appears whole or not at all.</summary>
    public static Fin<Unit> Save(this Drawing drawing, string path) => FormatOf(Path.GetExtension(path)).Match(
        format => AtomicFile.Save(path, stream => stream.Write(drawing.Encode(format))),
        () => new FileError(path, "", "the extension must be .svg, .dxf, .hpgl or .png"));

    /// <summary>The bytes of a drawing's file.</summary>
    public static byte[] Encode(this Drawing drawing, DrawingFormat format = DrawingFormat.Svg) => format switch
    {
        DrawingFormat.Svg => Utf8(SvgWriter.Lines(drawing)),
        DrawingFormat.Dxf => Utf8(DxfWriter.Lines(drawing)),
        DrawingFormat.Hpgl => Utf8(HpglWriter.Lines(drawing)),
        DrawingFormat.Png => drawing.ToPicture().Encode(),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    static byte[] Utf8(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines.Append("")));
}

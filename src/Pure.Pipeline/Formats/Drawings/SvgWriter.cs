using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Formats.Drawings;

/// <summary>
/// SVG that plotter tools read: absolute moves and lines, a millimetre to the unit, and no transform.
/// </summary>
static class SvgWriter
{
    public static IEnumerable<string> Lines(Drawing drawing)
    {
        var text = new DrawingText(drawing);
        var pen = Pen.For(drawing);
        var width = text.Of(drawing.Width);
        var height = text.Of(drawing.Height);

        string Path(Stroke stroke) =>
            $"""<path d="M {string.Join(" L ", stroke.Points.Select(p => $"{text.Of(p.X)} {text.Of(p.Y)}"))}"/>""";

        IEnumerable<string> Group(string id, ImmutableArray<Stroke> strokes, double penWidth, string style) =>
        [
            $"""<g id="{id}" fill="none" stroke="black" stroke-width="{text.Of(penWidth)}" """
                + $"""stroke-linejoin="round" {style}>""",
            .. strokes.Select(Path),
            "</g>",
        ];

        return
        [
            """<?xml version="1.0" encoding="UTF-8"?>""",
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" """
                + $"""viewBox="0 0 {width} {height}">""",
            .. Element("title", Escaped(drawing.Title)),
            .. Element("desc", string.Join('\n', drawing.PartNames.Select(Escaped))),
            .. Group("visible", drawing.Visible, pen.Width, "stroke-linecap=\"round\""),
            .. Group(
                "hidden", drawing.Hidden, pen.HiddenWidth,
                $"stroke-dasharray=\"{text.Of(pen.Dash)} {text.Of(pen.Gap)}\""),
            .. drawing.Hatching.IsEmpty
                ? []
                : Group("hatching", drawing.Hatching, pen.HatchWidth, "stroke-linecap=\"butt\""),
            "</svg>",
        ];
    }

    static string[] Element(string name, string content) => content == "" ? [] : [$"<{name}>{content}</{name}>"];

    static string Escaped(string name) => System.Security.SecurityElement.Escape(DrawingText.Printable(name));
}

using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Formats.Drawings;

/// <summary>DXF of release 12: a list of codes, each with a value.</summary>
static class DxfWriter
{
    // Old readers take no longer line.
    const int LongestComment = 250;

    public static IEnumerable<string> Lines(Drawing drawing)
    {
        var text = new DrawingText(drawing);
        IEnumerable<(int Code, string Value)> groups =
        [
            .. drawing.PartNames.Prepend(drawing.Title).Where(name => name != "").Select(name => (999, Comment(name))),
            .. Section("HEADER", Header(drawing, text)),
            .. Section("TABLES", Tables(Pen.For(drawing), text, hasHatching: !drawing.Hatching.IsEmpty)),
            .. Section("ENTITIES",
            [
                .. drawing.Visible.SelectMany(stroke => Polyline(stroke, "VISIBLE", drawing.Height, text)),
                .. drawing.Hidden.SelectMany(stroke => Polyline(stroke, "HIDDEN", drawing.Height, text)),
                .. drawing.Hatching.SelectMany(stroke => Polyline(stroke, "HATCHING", drawing.Height, text)),
            ]),
            (0, "EOF"),
        ];
        return groups.Select(group => $"{group.Code,3}\n{group.Value}");
    }

    static IEnumerable<(int, string)> Section(string name, IEnumerable<(int, string)> content) =>
        [(0, "SECTION"), (2, name), .. content, (0, "ENDSEC")];

    static (int, string)[] Header(Drawing drawing, DrawingText text) =>
    [
        (9, "$ACADVER"), (1, "AC1009"),
        (9, "$INSUNITS"), (70, "4"),
        (9, "$EXTMIN"), (10, "0"), (20, "0"), (30, "0"),
        (9, "$EXTMAX"), (10, text.Of(drawing.Width)), (20, text.Of(drawing.Height)), (30, "0"),
    ];

    static (int, string)[] Tables(Pen pen, DrawingText text, bool hasHatching) =>
    [
        (0, "TABLE"), (2, "LTYPE"), (70, "2"),
        (0, "LTYPE"), (2, "CONTINUOUS"), (70, "0"), (3, "Solid"), (72, "65"), (73, "0"), (40, "0"),
        (0, "LTYPE"), (2, "DASHED"), (70, "0"), (3, "Dashed"), (72, "65"), (73, "2"),
        (40, text.Of(pen.Dash + pen.Gap)), (49, text.Of(pen.Dash)), (49, text.Of(-pen.Gap)),
        (0, "ENDTAB"),
        (0, "TABLE"), (2, "LAYER"), (70, hasHatching ? "3" : "2"),
        .. Layer("VISIBLE", color: "7", "CONTINUOUS"),
        .. Layer("HIDDEN", color: "8", "DASHED"),
        .. hasHatching ? Layer("HATCHING", color: "8", "CONTINUOUS") : [],
        (0, "ENDTAB"),
    ];

    static (int, string)[] Layer(string name, string color, string lineType) =>
        [(0, "LAYER"), (2, name), (70, "0"), (62, color), (6, lineType)];

    static IEnumerable<(int, string)> Polyline(Stroke stroke, string layer, double height, DrawingText text)
    {
        // Flag 128 carries the dashes round corners, and flag 1 closes the polyline.
        (int, string)[] Vertex(Point2 point) =>
            [(0, "VERTEX"), (8, layer), (10, text.Of(point.X)), (20, text.Of(height - point.Y))];
        return
        [
            (0, "POLYLINE"), (8, layer), (66, "1"), (10, "0"), (20, "0"), (30, "0"),
            (70, stroke.IsClosed ? "129" : "128"),
            .. stroke.Points.SkipLast(stroke.IsClosed ? 1 : 0).SelectMany(Vertex),
            (0, "SEQEND"), (8, layer),
        ];
    }

    /// <summary>A name in ASCII, with DXF's own escapes for the rest.</summary>
    static string Comment(string name)
    {
        string ascii = string.Concat(DrawingText.Printable(name)
            .Select(unit => unit is < '\x7f' and not '\\' ? $"{unit}" : $"\\U+{(int)unit:X4}"));
        return ascii[..Math.Min(ascii.Length, LongestComment)];
    }
}

namespace Pure.Figures;

/// <summary>The pictures of raster-2d.md: large pixels on squared paper, under the exact shape.</summary>
static class Raster2DFigures
{
    const int Columns = 23, Rows = 15, Zoom = 10;

    static readonly Color Blue = Color.FromHex(0x4C8FD6), Orange = Color.FromHex(0xF0A04B);
    static readonly Color Ink = Color.FromHex(0x1C2430);
    static readonly Picture Paper = new(Columns, Rows, (_, _) => Color.White);
    static readonly Pixel Start = new(2, 11), End = new(20, 4), Middle = new(11, 7);
    static readonly Segment2 Line = new(Start.Center, End.Center);
    static readonly Polygon2 Star = new(new(11, 0.4), new(17, 13.8), new(1.5, 5.2), new(20.5, 5.2), new(5, 13.8));

    static readonly Pixel[] Jagged =
    [
        new(1, 12), new(5, 10), new(8, 10), new(10, 6), new(13, 12), new(16, 12), new(18, 14), new(20, 13), new(20, 8),
        new(17, 8), new(21, 4), new(17, 0), new(15, 2), new(13, 2), new(11, 0), new(9, 4), new(7, 2), new(5, 2),
        new(1, 0), new(5, 4), new(1, 8),
    ];

    public static Figure[] All =>
    [
        Figure.Of("raster-lines.png", Lines),
        Figure.Of("raster-curves.png", Curves),
        Figure.Of("raster-smooth.png", SmoothLines),
        Figure.Of("raster-fills.png", Fills),
        Figure.Of("raster-clipping.png", Clipping),
        Figure.Of("raster-passes.png", Passes),
    ];

    static Picture Lines() => Layout.Row(
        Squared(Paper.Paint(RasterLine.Bresenham(Start, End), Blue)).Traced([Line], Ink),
        Squared(Paper.Paint(RasterLine.Bresenham(Start, End, Connectivity.Four), Blue)).Traced([Line], Ink));

    static Picture Curves() => Layout.Row(
        Squared(Paper.Paint(Midpoint.Circle(Middle, 6), Blue)),
        Squared(Paper.Paint(Midpoint.Ellipse(Middle, 10, 5), Blue)));

    static Picture SmoothLines() => Layout.Row(
        Squared(Paper.Paint(SmoothLine.ByArea(Line), Ink)),
        Squared(Paper.Paint(SmoothLine.ByWeightedArea(Line), Ink)),
        Squared(Paper.Paint(SmoothLine.GuptaSproull(Start, End), Ink)));

    static Picture Fills()
    {
        var fenced = Paper.Paint(Midpoint.Ellipse(Middle, 10, 6), Ink).Paint(Midpoint.Circle(new(14, 7), 3), Ink);
        var outline = new Polygon2(Jagged.Select(vertex => vertex.Center));
        return Layout.Row(
            Squared(Paper.Paint(ScanLineFill.Runs(Star), Blue)).Traced(Star.Edges, Ink),
            Squared(Paper.Paint(IntegerFill.Runs(Jagged), Blue)).Traced(outline.Edges, Ink),
            Squared(fenced.Paint(SeedFill.Runs(fenced, new(5, 7)), Blue).Paint([new Pixel(5, 7)], Orange)));
    }

    static Picture Clipping()
    {
        var window = new Bounds2(new(6, 3), new(16, 11));
        bool InDisc(int x, int y) => Middle.Center.DistanceTo(new(x, y)) < 5.5;
        return Layout.Row(
            Paper.Enlarged(Zoom).Traced(window.ToPolygon().Edges, Orange).Traced(Star.Edges, Ink)
                .Traced(Star.Edges.SelectMany(edge => CohenSutherland.Clip(edge, window)), Blue, width: 4),
            Squared(new Picture(Columns, Rows, (x, y) => InDisc(x, y) ? Orange.Lerp(Color.White, 0.5) : Color.White)
                .Paint(ScanLineFill.Runs(Star), Blue, InDisc)).Traced(Star.Edges, Ink));
    }

    static Picture Passes()
    {
        var window = new Polygon2(new(3, 2), new(19, 3), new(11, 13));
        return Layout.Row(SutherlandHodgman.Passes(Star, window).Select(left => Paper.Enlarged(Zoom)
            .Paint(ScanLineFill.Runs(new(left.Vertices.Select(Zoomed))), Blue)
            .Traced(window.Edges, Orange).Traced(left.Edges, Ink)));
    }

    static Picture Squared(Picture picture) => new(Columns * Zoom, Rows * Zoom, (x, y) =>
        picture[x / Zoom, y / Zoom].ToColor() * (x % Zoom == 0 || y % Zoom == 0 ? 0.8 : 1));

    static Picture Traced(this Picture picture, IEnumerable<Segment2> lines, Color color, double width = 1.5) =>
        picture.Paint(
            lines.SelectMany(line => SmoothLine.ByArea(new(Zoomed(line.From), Zoomed(line.To)), width)), color);

    static Point2 Zoomed(Point2 point) => new((point.X + 0.5) * Zoom, (point.Y + 0.5) * Zoom);
}

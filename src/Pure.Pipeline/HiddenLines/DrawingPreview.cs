using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline;

/// <summary>Drawings as pixels, for a quick look.</summary>
public static class DrawingPreview
{
    /// <summary>The drawing in black on white, with the given number of pixels along the paper's longer side.</summary>
    public static Picture ToPicture(this Drawing drawing, int size = 1024)
    {
        var pen = Pen.For(drawing);
        var pixelsPerMillimetre = size / Math.Max(drawing.Width, drawing.Height);
        int Pixels(double millimetres) =>
            (int)Math.Max(Math.Round(millimetres * pixelsPerMillimetre), Math.Min(size, 1));
        var viewport = new Viewport(Pixels(drawing.Width), Pixels(drawing.Height));

        IEnumerable<CoveredPixel> Ink(IEnumerable<Stroke> strokes, double penWidth) =>
            from stroke in strokes
            from segment in stroke.Segments
            where segment.Length * pixelsPerMillimetre > 1e-6
            let width = Math.Max(penWidth * pixelsPerMillimetre, 1)
            from pixel in SmoothLine.ByArea(Capped(segment, pixelsPerMillimetre, width / 2), width)
            select pixel;

        var ink = Ink(drawing.Visible, pen.Width)
            .Concat(Ink(drawing.Hidden.SelectMany(pen.Dashes), pen.HiddenWidth))
            .Concat(Ink(drawing.Hatching, pen.HatchWidth));
        var paper = new Rgba[viewport.Width * viewport.Height];
        Array.Fill(paper, Color.White.ToRgba());
        return new Picture(viewport.Width, viewport.Height, paper).Paint(ink, Color.Black);
    }

    /// <summary>A segment in pixels, longer at both ends so that a curve of short ones has no pale joints.</summary>
    static Segment2 Capped(Segment2 segment, double pixelsPerMillimetre, double cap)
    {
        Point2 InPixels(Point2 point) => new(point.X * pixelsPerMillimetre, point.Y * pixelsPerMillimetre);
        var from = InPixels(segment.From);
        var to = InPixels(segment.To);
        double overshoot = cap / from.DistanceTo(to);
        return new(from.Lerp(to, -overshoot), from.Lerp(to, 1 + overshoot));
    }
}

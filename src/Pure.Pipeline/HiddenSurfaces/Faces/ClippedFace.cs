using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>
/// A face, or the convex part of it on one side of each of some lines. The lines themselves, and not its rounded
/// outline, say which samples it owns, so the parts of a face share out exactly the samples of the whole.
/// </summary>
sealed class ClippedFace
{
    const int Steps = ScreenVertex.StepsPerPixel;

    readonly ClippedFace? parent;
    readonly LinearFunction cut;
    readonly bool isPositiveSide;

    public ClippedFace(ScreenFace face)
    {
        static Point2 Place(ScreenVertex vertex) => new(vertex.X, vertex.Y);
        Face = face;
        Outline = [Place(face.Triangle.A), Place(face.Triangle.B), Place(face.Triangle.C)];
        Extent = Measure();
    }

    ClippedFace(ClippedFace parent, LinearFunction cut, bool isPositiveSide)
    {
        this.parent = parent;
        this.cut = cut;
        this.isPositiveSide = isPositiveSide;
        var kept = new PositiveSide(isPositiveSide ? cut : default(LinearFunction) - cut);
        var corners = new Point2[parent.Outline.Length * 3 / 2];
        Face = parent.Face;
        Outline = corners[..PolygonClipper.Clip(parent.Outline, kept, corners.AsSpan())];
        Extent = Measure();
    }

    public ScreenFace Face { get; }

    /// <summary>Its corners, clockwise, in 256ths of a pixel.</summary>
    public Point2[] Outline { get; }

    /// <summary>Its box, with nearness, give or take rounding, as the third axis.</summary>
    public Bounds Extent { get; }

    /// <summary>Paints each polygon over whatever is there, with no look at depth.</summary>
    public static void PaintInOrder(List<ClippedFace> polygons, FragmentBuffer buffer)
    {
        foreach (var polygon in polygons)
        {
            buffer.Cancellation.ThrowIfCancellationRequested();
            polygon.Paint(buffer);
        }
    }

    /// <summary>The part where a function is at least zero, or the rest.</summary>
    public ClippedFace Part(LinearFunction line, bool positiveSide) => new(this, line, positiveSide);

    /// <summary>The values that a function takes on it.</summary>
    Interval RangeOf(LinearFunction function)
    {
        var range = Interval.Empty;
        foreach (var corner in Outline)
            range = range.Including(function.At(corner));
        return range;
    }

    Bounds Measure()
    {
        var across = RangeOf(new(1, 0, 0));
        var down = RangeOf(new(0, 1, 0));
        var nearness = RangeOf(Face.Plane);
        return new(
            new(across.Least, down.Least, nearness.Least - Face.RoundingError),
            new(across.Most, down.Most, nearness.Most + Face.RoundingError));
    }

    void Paint(FragmentBuffer buffer)
    {
        var (top, bottom) = PixelsOf(new(Extent.Min.Y, Extent.Max.Y), buffer.Area.Y, buffer.Area.Bottom);
        for (int y = top; y < bottom; y++)
        {
            var (left, right) = PixelsOf(SpanBetween(y * Steps - 1, (y + 1) * Steps), buffer.Area.X, buffer.Area.Right);
            for (int x = left; x < right; x++)
            {
                if (Owns(buffer.Locate(x, y)))
                    buffer.Put(x, y, Face);
            }
        }
    }

    bool Owns((int X, int Y) point)
    {
        if (!Face.Triangle.Covers(point.X, point.Y))
            return false;
        for (var part = this; part.parent is not null; part = part.parent)
        {
            if (part.cut.At(point.X, point.Y) >= 0 != part.isPositiveSide)
                return false;
        }

        return true;
    }

    /// <summary>How far left and right the outline goes between two heights.</summary>
    Interval SpanBetween(double top, double bottom)
    {
        double Within(Point2 end, Point2 other)
        {
            double y = Math.Clamp(end.Y, top, bottom);
            return y == end.Y ? end.X : end.Lerp(other, (y - end.Y) / (other.Y - end.Y)).X;
        }

        var span = Interval.Empty;
        var from = Outline[^1];
        foreach (var to in Outline)
        {
            if (Math.Max(from.Y, to.Y) >= top && Math.Min(from.Y, to.Y) <= bottom)
                span = span.Including(Within(from, to)).Including(Within(to, from));
            from = to;
        }

        return span;
    }

    /// <summary>The rows or columns that a range touches, with a step to spare for rounding.</summary>
    static (int First, int End) PixelsOf(Interval range, int first, int end)
    {
        first = (int)Math.Clamp((range.Least - 1) / Steps, first, end);
        return (first, (int)Math.Clamp((range.Most + 1) / Steps + 1, first, end));
    }
}

using Pure.Pipeline.Internal.Editing.Sections;
using Pure.Pipeline.Internal.Formats.Step;
using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.Solids;
using Pure.Pipeline.Internal.Solids.Delaunay;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Shared;

/// <summary>
/// A face, or the convex part of it on one side of each of some lines. The lines themselves, and not its rounded
/// outline, say which samples it owns, so the shards of a face share out exactly the samples of the whole.
/// </summary>
sealed class Shard
{
    const int Steps = ScreenVertex.StepsPerPixel;

    readonly Shard? parent;
    readonly Linear cut;
    readonly bool isPositiveSide;

    public Shard(ScreenFace face)
    {
        var (a, b, c) = (face.Triangle.A, face.Triangle.B, face.Triangle.C);
        (Face, Outline) = (face, [new(a.X, a.Y), new(b.X, b.Y), new(c.X, c.Y)]);
        Extent = Measure();
    }

    Shard(Shard parent, Linear cut, bool isPositiveSide)
    {
        (Face, this.parent, this.cut, this.isPositiveSide) = (parent.Face, parent, cut, isPositiveSide);
        double Clearance(Point2 corner) => isPositiveSide ? cut.At(corner) : -cut.At(corner);
        Outline = Halving.Keep(parent.Outline, Clearance, static (a, b, t) => a.Lerp(b, t));
        Extent = Measure();
    }

    public ScreenFace Face { get; }

    /// <summary>Its corners, clockwise, in 256ths of a pixel.</summary>
    public Point2[] Outline { get; }

    /// <summary>Its box, with nearness, give or take rounding, as the third axis.</summary>
    public Bounds Extent { get; }

    /// <summary>The part where a function is at least zero, or the rest.</summary>
    public Shard Part(Linear line, bool positiveSide) => new(this, line, positiveSide);

    /// <summary>The least and the greatest value that a function takes on it.</summary>
    public (double Least, double Most) RangeOf(Linear function)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var corner in Outline)
        {
            double value = function.At(corner);
            (least, most) = (value < least ? value : least, value > most ? value : most);
        }

        return (least, most);
    }

    /// <summary>Whether both own some sample. It says yes without looking where they share many rows.</summary>
    public bool MayShareSample(Shard other, Coverage coverage)
    {
        const int MostRows = 32;
        var (a, b, area, layout) = (Extent, other.Extent, coverage.Area, coverage.Sampling.Layout);
        var (top, bottom) = PixelsOf((Math.Max(a.Min.Y, b.Min.Y), Math.Min(a.Max.Y, b.Max.Y)), area.Y, area.Bottom);
        if (bottom - top > MostRows)
            return true;
        for (int y = top; y < bottom; y++)
        {
            var (left, right) = ColumnsOf(y, area.X, area.Right);
            (left, right) = other.ColumnsOf(y, left, right);
            for (int x = left; x < right; x++)
            {
                for (int sample = 0; sample < layout.Count; sample++)
                {
                    if (layout.Locate(x, y, sample) is var place && Owns(place) && other.Owns(place))
                        return true;
                }
            }
        }

        return false;
    }

    /// <summary>Paints each shard over whatever is there, with no look at depth.</summary>
    public static void PaintInOrder(List<Shard> shards, SampleSheet sheet)
    {
        foreach (var shard in shards)
        {
            sheet.Cancellation.ThrowIfCancellationRequested();
            shard.Paint(sheet);
        }
    }

    Bounds Measure()
    {
        var (x, y, z) = (RangeOf(new(1, 0, 0)), RangeOf(new(0, 1, 0)), RangeOf(Face.Plane));
        return new(new(x.Least, y.Least, z.Least - Face.Slack), new(x.Most, y.Most, z.Most + Face.Slack));
    }

    void Paint(SampleSheet sheet)
    {
        var (top, bottom) = PixelsOf((Extent.Min.Y, Extent.Max.Y), sheet.Area.Y, sheet.Area.Bottom);
        for (int y = top; y < bottom; y++)
        {
            var (left, right) = ColumnsOf(y, sheet.Area.X, sheet.Area.Right);
            for (int x = left; x < right; x++)
            {
                if (Owns(sheet.Locate(x, y)))
                    sheet.Put(x, y, Face);
            }
        }
    }

    bool Owns((int X, int Y) place)
    {
        for (var shard = this; shard.parent is not null; shard = shard.parent)
        {
            if (shard.cut.At(place.X, place.Y) >= 0 != shard.isPositiveSide)
                return false;
        }

        return Face.Triangle.Covers(place.X, place.Y);
    }

    (int First, int End) ColumnsOf(int row, int first, int end) =>
        PixelsOf(ReachWithin(row * Steps - 1, (row + 1) * Steps), first, end);

    /// <summary>How far left and right the outline goes between two heights.</summary>
    (double Least, double Most) ReachWithin(double top, double bottom)
    {
        var (left, right, from) = (double.PositiveInfinity, double.NegativeInfinity, Outline[^1]);
        foreach (var to in Outline)
        {
            if (Math.Max(from.Y, to.Y) >= top && Math.Min(from.Y, to.Y) <= bottom)
            {
                var (a, b) = (Within(from, to), Within(to, from));
                (left, right) = (Math.Min(left, Math.Min(a, b)), Math.Max(right, Math.Max(a, b)));
            }

            from = to;
        }

        return (left, right);

        double Within(Point2 end, Point2 other) => Math.Clamp(end.Y, top, bottom) is var y && y == end.Y
            ? end.X
            : end.Lerp(other, (y - end.Y) / (other.Y - end.Y)).X;
    }

    /// <summary>The rows or columns that a range touches, with a step to spare for rounding.</summary>
    static (int First, int End) PixelsOf((double Least, double Most) range, int first, int end)
    {
        first = (int)Math.Clamp((range.Least - 1) / Steps, first, end);
        return (first, (int)Math.Clamp((range.Most + 1) / Steps + 1, first, end));
    }
}

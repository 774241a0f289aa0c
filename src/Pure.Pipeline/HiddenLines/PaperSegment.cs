using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>The least distance on the paper that means anything, and the tolerances that follow from it.</summary>
readonly record struct Resolution(double Size, Pen Pen)
{
    /// <summary>A face narrower than this is seen edge-on.</summary>
    public double EdgeOn => Size;

    /// <summary>Lines closer than this are one, as are the two borders of a face seen edge-on.</summary>
    public double Coincident => 4 * Size;

    /// <summary>Ends closer than this are joined.</summary>
    public double Joint => 5 * Size;

    /// <summary>A line does not change between visible and hidden for less than this.</summary>
    public double LeastChange => 25 * Size;

    /// <summary>A shorter stroke is only a dot, and a closer dash is lost under a full line.</summary>
    public double LeastStroke => Pen.Width / 3;

    /// <summary>A shorter branch of a silhouette that leads nowhere is a stray tick.</summary>
    public double LongestSpur => 5 * Pen.Width;
}

/// <summary>A straight segment of a line on the paper.</summary>
readonly record struct PaperSegment(Point2 From, Point2 To, bool IsHidden = false)
{
    public bool IsSilhouette { get; init; }

    public double Length => From.DistanceTo(To);

    public PaperSegment Part(Interval part) =>
        this with { From = From.Lerp(To, part.Start), To = part.End == 1 ? To : From.Lerp(To, part.End) };

    public Bounds Box(double margin) => Bvh.Around(new(From.X, From.Y, 0), new(To.X, To.Y, 0), margin);

    /// <summary>The share of the way along at which a point's foot lies.</summary>
    public double ShareOf(Point2 point)
    {
        var x = To.X - From.X;
        var y = To.Y - From.Y;
        return ((point.X - From.X) * x + (point.Y - From.Y) * y) / (x * x + y * y);
    }

    public double DistanceTo(Point2 point) =>
        point.DistanceTo(From == To ? From : From.Lerp(To, Math.Clamp(ShareOf(point), 0, 1)));
}

/// <summary>The strip around a segment, for finding the boxes that it passes through.</summary>
readonly struct ThickSegment(PaperSegment segment, double radius)
{
    readonly Bounds bounds = segment.Box(radius);
    readonly double x = segment.To.X - segment.From.X, y = segment.To.Y - segment.From.Y;

    public bool Touches(in Bounds box)
    {
        var min = box.Min;
        var max = box.Max;
        if (min.X > bounds.Max.X | max.X < bounds.Min.X | min.Y > bounds.Max.Y | max.Y < bounds.Min.Y)
            return false;
        double aside = Point2.Turn(segment.From, segment.To, new((min.X + max.X) / 2, (min.Y + max.Y) / 2));
        return Math.Abs(aside)
            <= Math.Abs(y) * ((max.X - min.X) / 2 + radius) + Math.Abs(x) * ((max.Y - min.Y) / 2 + radius);
    }
}

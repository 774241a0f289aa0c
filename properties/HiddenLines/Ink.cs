namespace Pure.Properties;

/// <summary>Measures strokes on the paper.</summary>
static class Ink
{
    public static Segment2[] Segments(this ImmutableArray<Stroke> strokes) =>
        [.. strokes.SelectMany(stroke => stroke.Segments)];

    public static double Length(this ImmutableArray<Stroke> strokes) => strokes.Sum(stroke => stroke.Length);

    public static double DistanceTo(this IEnumerable<Segment2> segments, Point2 point) =>
        segments.Select(segment => segment.DistanceTo(point)).DefaultIfEmpty(double.PositiveInfinity).Min();

    public static double DistanceTo(this Segment2 segment, Point2 point)
    {
        var (from, to) = segment;
        double share = ((point.X - from.X) * (to.X - from.X) + (point.Y - from.Y) * (to.Y - from.Y))
            / Math.Pow(segment.Length, 2);
        return from.Lerp(to, Math.Clamp(share, 0, 1)).DistanceTo(point);
    }

    /// <summary>Places along a segment, away from the halves and thirds at which lines on a grid cross.</summary>
    public static IEnumerable<Point2> Samples(this Segment2 segment) =>
        new[] { 0.0731, 0.3873, 0.6181, 0.9419 }.Select(share => segment.From.Lerp(segment.To, share));

    /// <summary>The point a distance to the left of one on the segment.</summary>
    public static Point2 Beside(this Segment2 segment, Point2 point, double distance) => new(
        point.X - (segment.To.Y - segment.From.Y) / segment.Length * distance,
        point.Y + (segment.To.X - segment.From.X) / segment.Length * distance);
}

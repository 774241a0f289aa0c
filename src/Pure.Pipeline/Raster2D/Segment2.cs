namespace Pure.Pipeline;

/// <summary>The straight way between two points of the plane.</summary>
public readonly record struct Segment2(Point2 From, Point2 To)
{
    /// <summary>The distance between the ends.</summary>
    public double Length => From.DistanceTo(To);

    /// <summary>
    /// Positive to the left of the segment's line when Y is up, zero on it, and negative to the right.
    /// </summary>
    internal double Side(Point2 point) => Point2.Turn(From, To, point);
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>Measures against a chord: the straight segment that stands in for a stretch of a curve.</summary>
static class Chords
{
    /// <summary>How far along the chord, from 0 to 1, it comes nearest to a point.</summary>
    public static double NearestShare(Point3 from, Point3 to, Point3 point)
    {
        var along = to - from;
        double squared = along.Dot(along);
        return squared > 0 ? Math.Clamp((point - from).Dot(along) / squared, 0, 1) : 0;
    }

    public static double Distance(Point3 from, Point3 to, Point3 point) =>
        (from.Lerp(to, NearestShare(from, to, point)) - point).Length;
}

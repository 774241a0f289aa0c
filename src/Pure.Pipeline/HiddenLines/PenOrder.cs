using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Orders strokes to keep the lifted pen's travel short.</summary>
static class PenOrder
{
    /// <summary>From the top left corner, always the stroke with the nearest end next, reversed if need be.</summary>
    public static ImmutableArray<Stroke> Of(ImmutableArray<Stroke> strokes)
    {
        static Point3 Place(Point2 point) => new(point.X, point.Y, 0);
        Point3[] ends = [.. strokes.SelectMany(stroke => new[] { Place(stroke.Points[0]), Place(stroke.Points[^1]) })];
        var tree = Bvh.Of(ends);
        var near = new List<int>();
        var ordered = new Stroke[strokes.Length];
        var isDrawn = new bool[strokes.Length];
        var pen = Point3.Origin;
        double step = ends.Aggregate(new Bounds(pen, pen), (box, end) => box.Including(end)).Size.Length / ends.Length;

        int Nearest()
        {
            for (double radius = Math.Max(step, double.Epsilon); ; radius *= 2)
            {
                tree.FindOverlapping(Bvh.Around(pen, pen, radius), near);
                var best = (Distance: radius, End: int.MaxValue);
                foreach (int end in near)
                {
                    if (!isDrawn[end / 2] && ((ends[end] - pen).Length, end) is var found && found.CompareTo(best) < 0)
                        best = found;
                }

                if (best.End != int.MaxValue)
                    return best.End;
            }
        }

        for (int next = 0; next < ordered.Length; next++)
        {
            int end = Nearest();
            ordered[next] = end % 2 == 0 ? strokes[end / 2] : strokes[end / 2].Reversed();
            isDrawn[end / 2] = true;
            pen = ends[end ^ 1];
        }

        return ordered.Frozen();
    }
}

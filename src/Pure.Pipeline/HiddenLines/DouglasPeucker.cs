namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Merges the collinear segments of a polyline, by Douglas and Peucker's splitting.</summary>
static class DouglasPeucker
{
    /// <summary>The points without which the polyline would move by more than the tolerance.</summary>
    public static IEnumerable<Point2> Corners(List<Point2> points, double tolerance)
    {
        if (points[0] == points[^1])
        {
            // A loop may start in the middle of a straight run, but its farthest point is a corner.
            int corner = Farthest(points, 0, points.Count - 1).Index;
            points = [.. points[corner..], .. points[1..(corner + 1)]];
        }

        var isCorner = new bool[points.Count];
        isCorner[0] = isCorner[^1] = true;
        var runs = new Stack<(int First, int Last)>([(0, points.Count - 1)]);
        while (runs.TryPop(out var run))
        {
            var (index, distance) = Farthest(points, run.First, run.Last);
            if (distance <= tolerance)
                continue;
            isCorner[index] = true;
            runs.Push((run.First, index));
            runs.Push((index, run.Last));
        }

        // A run that is parallel to a chord can be split anywhere along it, which leaves a corner that is none.
        var corners = new List<Point2>();
        foreach (var point in points.Where((_, index) => isCorner[index]))
        {
            if (corners.Count >= 2 && new PaperSegment(corners[^2], point).DistanceTo(corners[^1]) <= tolerance / 2)
                corners.RemoveAt(corners.Count - 1);
            corners.Add(point);
        }

        return corners;
    }

    static (int Index, double Distance) Farthest(List<Point2> points, int first, int last)
    {
        var chord = new PaperSegment(points[first], points[last]);
        var farthest = (Index: first, Distance: 0.0);
        for (int index = first + 1; index < last; index++)
        {
            double distance = chord.DistanceTo(points[index]);
            if (distance > farthest.Distance)
                farthest = (index, distance);
        }

        return farthest;
    }
}

using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Groups points that differ only by rounding, by the leader algorithm.</summary>
static class PointSnapping
{
    /// <summary>
    /// For each point, the nearest leader within its radius. A point with no earlier leader that near is one itself.
    /// Only leaders are followed, so a row of close points never shrinks to one.
    /// </summary>
    public static int[] Leaders(Point3[] points, Bvh tree, Func<int, double> radiusOf)
    {
        var leaders = new int[points.Length];
        var near = new List<int>();
        Array.Fill(leaders, -1);
        int NearestLeader(int index)
        {
            var best = (Distance: radiusOf(index), Leader: index);
            tree.FindOverlapping(Bvh.Around(points[index], points[index], best.Distance), near);
            foreach (int other in near)
            {
                var candidate = ((points[other] - points[index]).Length, other);
                if (leaders[other] == other && candidate.CompareTo(best) < 0)
                    best = candidate;
            }

            return best.Leader;
        }

        for (int index = 0; index < points.Length; index++)
            leaders[index] = NearestLeader(index);

        // A later leader may be nearer, and without this a curve of very short steps would jump to and fro.
        for (int index = 0; index < points.Length; index++)
        {
            if (points[leaders[index]] != points[index])
                leaders[index] = NearestLeader(index);
        }

        return leaders;
    }
}

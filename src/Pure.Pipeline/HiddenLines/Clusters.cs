using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Groups points that differ only by rounding.</summary>
static class Clusters
{
    /// <summary>
    /// For each point, the nearest earlier leader within its reach, or else itself. Only leaders are followed, so a
    /// row of close points never shrinks to one.
    /// </summary>
    public static int[] Leaders(Point3[] points, Bvh tree, Func<int, double> reachOf)
    {
        var (leaders, near) = (new int[points.Length], new List<int>());
        for (int index = 0; index < points.Length; index++)
        {
            var best = (Distance: reachOf(index), Leader: index);
            tree.FindOverlapping(Bvh.Around(points[index], points[index], best.Distance), near);
            foreach (int other in near)
            {
                var candidate = ((points[other] - points[index]).Length, other);
                if (other < index && leaders[other] == other && candidate.CompareTo(best) < 0)
                    best = candidate;
            }

            leaders[index] = best.Leader;
        }

        return leaders;
    }
}

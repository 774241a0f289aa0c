using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Groups points that differ only by rounding.</summary>
static class PointSnapping
{
    /// <summary>
    /// For each point, the nearest earlier leader within its radius, or else itself. Only leaders are followed, so a
    /// row of close points never shrinks to one.
    /// </summary>
    public static int[] Leaders(Point3[] points, Bvh tree, Func<int, double> radiusOf)
    {
        var leaders = new int[points.Length];
        var near = new List<int>();
        for (int index = 0; index < points.Length; index++)
        {
            var best = (Distance: radiusOf(index), Leader: index);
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

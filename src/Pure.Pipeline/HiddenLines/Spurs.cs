using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Where a faceted surface is both convex and concave, as on a fillet round a boss, its silhouette frays into short
/// branches that lead nowhere. They show only how the facets were cut, and are pruned from their tips.
/// </summary>
sealed class Spurs
{
    /// <summary>Pruning a fork leaves a new tip.</summary>
    const int Rounds = 3;

    readonly PaperSegment[] segments;
    readonly Resolution resolution;
    readonly Bvh tree;
    readonly bool[] isPruned;

    Spurs(PaperSegment[] segments, Resolution resolution)
    {
        this.segments = segments;
        this.resolution = resolution;
        tree = new(segments.Length, index => segments[index].Box(0));
        isPruned = new bool[segments.Length];
    }

    public static PaperSegment[] Prune(PaperSegment[] segments, Resolution resolution, Execution execution)
    {
        var spurs = new Spurs(segments, resolution);
        for (int round = 0; round < Rounds; round++)
        {
            int[] found = execution.Gather<int>(segments.Length, spurs.Find);
            if (found.Length == 0)
                break;
            foreach (int index in found)
                spurs.isPruned[index] = true;
        }

        return [.. segments.Where((_, index) => !spurs.isPruned[index])];
    }

    /// <summary>Adds the segments of the spur that has its tip on a segment, if there is one.</summary>
    void Find(int index, List<int> found)
    {
        var segment = segments[index];
        if (isPruned[index] || !segment.IsSilhouette || segment.Length > resolution.LongestSpur)
            return;
        found.AddRange(Follow(index, tip: segment.From, segment.To));
        found.AddRange(Follow(index, tip: segment.To, segment.From));
    }

    List<int> Follow(int first, Point2 tip, Point2 root)
    {
        List<int> spur = [first];
        if (Near(tip, resolution.Joint, spur).Count > 0)
            return [];

        double length = segments[first].Length;
        double halfPen = resolution.Pen.Width / 2;
        var ahead = root.Lerp(tip, 1 + halfPen / length);
        while (Near(root, resolution.Joint, spur) is [int next] && segments[next].IsSilhouette)
        {
            var (from, to, _) = segments[next];
            if (Math.Min(from.DistanceTo(root), to.DistanceTo(root)) > resolution.Joint)
                break;
            root = from.DistanceTo(root) < to.DistanceTo(root) ? to : from;
            spur.Add(next);
            length += segments[next].Length;
            if (length > resolution.LongestSpur)
                return [];
        }

        // A line that stops within a pen's width of another does lead somewhere.
        return Near(ahead, halfPen, spur).Count == 0 ? spur : [];
    }

    List<int> Near(Point2 point, double radius, List<int> except)
    {
        var near = new List<int>();
        tree.FindOverlapping(new PaperSegment(point, point).Box(radius), near);
        near.RemoveAll(
            index => isPruned[index] || segments[index].DistanceTo(point) > radius || except.Contains(index));
        return near;
    }
}

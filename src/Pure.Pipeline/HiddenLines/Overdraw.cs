using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Keeps a pen from going over the same place twice.</summary>
static class Overdraw
{
    // The sine above which a segment crosses another, however short it is.
    const double Crossing = 0.5;

    /// <summary>
    /// Takes from each segment what a better one covers. Visible is better than hidden, and long than short.
    /// </summary>
    public static PaperSegment[] Remove(IEnumerable<PaperSegment> segments, Resolution resolution, Execution execution)
    {
        PaperSegment[] ranked =
        [
            .. segments.Select(Forward).Distinct()
                .OrderBy(each => (each.IsHidden, -each.Length, each.From.X, each.From.Y, each.To.X, each.To.Y))
                .ThenBy(each => each.IsSilhouette),
        ];
        var tree = new Bvh(ranked.Length, rank => ranked[rank].Box(0));
        return execution.Gather<PaperSegment>(ranked.Length, (rank, left) =>
        {
            var cover = new CoveredIntervals(ranked[rank], resolution.Joint);
            tree.Search(new Search(ranked, rank, resolution, cover));
            cover.Split(left, keepsCovered: false);
        });
    }

    static PaperSegment Forward(PaperSegment segment) =>
        (segment.From.X, segment.From.Y).CompareTo((segment.To.X, segment.To.Y)) <= 0
            ? segment
            : segment with { From = segment.To, To = segment.From };

    /// <summary>The stretch of a segment that lies beside another, if it stays within the radius all the way.</summary>
    static Interval Shared(PaperSegment segment, PaperSegment other, double radius)
    {
        var from = segment.ShareOf(other.From);
        var to = segment.ShareOf(other.To);
        var beside = new Interval(Math.Max(0, Math.Min(from, to)), Math.Min(1, Math.Max(from, to)));
        if (beside.IsEmpty)
            return default;

        double Aside(Point2 point) => Point2.Turn(segment.From, segment.To, point) / segment.Length;
        var fromAside = Aside(other.From);
        var toAside = Aside(other.To);
        bool IsClose(double share) =>
            Math.Abs(Interval.Lerp(fromAside, toAside, (share - from) / (to - from))) <= radius;
        bool crosses = Math.Abs(toAside - fromAside) > Crossing * other.Length;
        return !crosses && IsClose(beside.Start) && IsClose(beside.End) ? beside : default;
    }

    readonly struct Search(PaperSegment[] ranked, int rank, Resolution resolution, CoveredIntervals cover) : IBvhSearch
    {
        readonly ThickSegment strip =
            new(ranked[rank], ranked[rank].IsHidden ? resolution.LeastStroke : resolution.Coincident);

        public bool MayReach(in Bounds box) => strip.Touches(box);

        public bool Visit(int item)
        {
            var segment = ranked[rank];
            var other = ranked[item];
            double radius = segment.IsHidden == other.IsHidden ? resolution.Coincident : resolution.LeastStroke;
            if (item < rank)
                cover.Add(Shared(segment, other, radius));
            return !cover.IsComplete;
        }
    }
}

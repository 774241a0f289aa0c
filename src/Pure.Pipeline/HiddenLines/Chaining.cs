using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Joins segments end to end into strokes. Segment k has the ends 2k and 2k + 1.</summary>
static class Chaining
{
    const int None = -1;

    // Pairing tries all against all, so the spokes of a large hub are taken in groups of this size.
    const int MostSpokes = 64;

    public static ImmutableArray<Stroke> Join(PaperSegment[] segments, Resolution resolution)
    {
        var ends = Snapped(segments, resolution.Joint);
        var partners = Partners(ends);
        var taken = new bool[ends.Length / 2];
        var strokes = new List<Stroke>();

        // Open chains are walked from a loose end, and what is left then is loops.
        foreach (int first in Enumerable.Range(0, ends.Length).OrderBy(end => partners[end] != None))
        {
            if (taken[first / 2])
                continue;
            List<Point2> points = [ends[first]];
            for (int end = first; end != None && !taken[end / 2]; end = partners[end ^ 1])
            {
                taken[end / 2] = true;
                points.Add(ends[end ^ 1]);
            }

            strokes.Add(new(DouglasPeucker.Corners(points, resolution.Size)));
        }

        return [.. strokes.Where(stroke => stroke.Length > resolution.LeastStroke)];
    }

    /// <summary>The segments' ends with close ones made equal, less the segments that then have no length.</summary>
    static Point2[] Snapped(PaperSegment[] segments, double radius)
    {
        Point2[] ends = [.. segments.SelectMany(segment => new[] { segment.From, segment.To })];
        var positions = Array.ConvertAll(ends, end => new Point3(end.X, end.Y, 0));
        var leaders = PointSnapping.Leaders(positions, Bvh.Of(positions), _ => radius);
        var links = leaders.Chunk(2).Where(link => link[0] != link[1])
            .DistinctBy(link => (Math.Min(link[0], link[1]), Math.Max(link[0], link[1])));
        return [.. links.SelectMany(link => link).Select(leader => ends[leader])];
    }

    /// <summary>
    /// For each end, the end by which the pen goes on: at each junction the straightest ways are paired first.
    /// </summary>
    static int[] Partners(Point2[] ends)
    {
        var partners = new int[ends.Length];
        Array.Fill(partners, None);
        Vec3 Heading(int end) => new Vec3(ends[end ^ 1].X - ends[end].X, ends[end ^ 1].Y - ends[end].Y, 0).Normalized();
        var turns = new List<(double Cosine, int One, int Other)>();
        foreach (var junction in Enumerable.Range(0, ends.Length).GroupBy(end => ends[end]))
        {
            foreach (int[] spokes in junction.Chunk(MostSpokes))
            {
                turns.Clear();
                for (int i = 0; i < spokes.Length; i++)
                {
                    for (int j = 0; j < i; j++)
                        turns.Add((Heading(spokes[i]).Dot(Heading(spokes[j])), spokes[i], spokes[j]));
                }

                turns.Sort();
                foreach (var (_, one, other) in turns)
                {
                    if (partners[one] == None && partners[other] == None)
                    {
                        partners[one] = other;
                        partners[other] = one;
                    }
                }
            }
        }

        return partners;
    }
}

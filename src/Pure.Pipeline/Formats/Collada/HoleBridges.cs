namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>
/// Makes one outline of a polygon and its holes, by a cut from each hole to a corner that it can see. Holes are taken
/// from right to left, as in Eberly's "Triangulation by Ear Clipping", so that there always is such a corner.
/// </summary>
static class HoleBridges
{
    public static List<T> Join<T>(List<T> outline, List<List<T>> holes, Func<T, Vec3> positionOf, Execution execution)
    {
        var normal = AreaOf(outline.ConvertAll(corner => positionOf(corner))).Normalized();
        var across = normal.AnyPerpendicular();
        var along = normal.Cross(across);
        List<(T Corner, Point2 At)> Flat(List<T> ring) =>
            ring.ConvertAll(each => (each, new Point2(positionOf(each).Dot(across), positionOf(each).Dot(along))));

        var joined = Flat(outline);
        var rings = holes.Where(hole => hole.Count > 2 && outline.Count > 2).Select(Flat);
        foreach (var hole in rings.OrderByDescending(hole => hole.Max(corner => corner.At.X)))
        {
            if (AreaOf(hole.ConvertAll(corner => positionOf(corner.Corner))).Dot(normal) > 0)
                hole.Reverse();
            int start = hole.Index().MaxBy(corner => corner.Item.At.X).Index;
            int end = Visible(joined.ConvertAll(corner => corner.At), hole[start].At, execution.Cancellation);
            joined.InsertRange(end + 1, [.. hole[start..], .. hole[..(start + 1)], joined[end]]);
        }

        return joined.ConvertAll(corner => corner.Corner);
    }

    /// <summary>Twice the area, along the normal.</summary>
    static Vec3 AreaOf(List<Vec3> ring) => ring.Zip(ring.Skip(1), (a, b) => (a - ring[0]).Cross(b - ring[0]))
        .Aggregate(default(Vec3), (sum, fan) => sum + fan);

    /// <summary>The nearest corner to the right of a point that faces it, with no edge between them.</summary>
    static int Visible(List<Point2> ring, Point2 from, CancellationToken cancellation)
    {
        Point2 At(int corner) => ring[(corner + ring.Count) % ring.Count];
        bool Crosses(Point2 to, int edge) =>
            Point2.Turn(from, to, At(edge)) * Point2.Turn(from, to, At(edge + 1)) < 0
            && Point2.Turn(At(edge), At(edge + 1), from) * Point2.Turn(At(edge), At(edge + 1), to) < 0;
        bool Sees(int corner)
        {
            cancellation.ThrowIfCancellationRequested();
            bool leftOfArriving = Point2.Turn(At(corner - 1), At(corner), from) > 0;
            bool leftOfLeaving = Point2.Turn(At(corner), At(corner + 1), from) > 0;
            bool isConvex = Point2.Turn(At(corner - 1), At(corner), At(corner + 1)) > 0;
            return (isConvex ? leftOfArriving && leftOfLeaving : leftOfArriving || leftOfLeaving)
                && !Enumerable.Range(0, ring.Count).Any(edge => Crosses(ring[corner], edge));
        }

        return Enumerable.Range(0, ring.Count).Where(corner => ring[corner].X >= from.X)
            .OrderBy(corner => ring[corner].DistanceTo(from)).FirstOrDefault(Sees);
    }
}

using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// The faces in view, as triangles on the paper. A triangle hides one stretch of a line: the part that is inside its
/// three sides and behind its plane. Each of the four is a linear condition, so the stretch is found, not sampled.
/// </summary>
sealed class Occluders
{
    // The sine below which a line runs along a side rather than across it.
    const double Alongside = 0.02;

    // The grains by which a side is widened if a neighbour shares it, so that only this class's rounding parts them.
    const double SharedSeam = 1e-4;

    const int AllSides = 0b111;

    readonly Surface surface;
    readonly Sight sight;
    readonly List<Occluder> triangles;
    readonly Bvh tree;

    public Occluders(Surface surface, byte[] looseSides, Sight sight)
    {
        (this.surface, this.sight, triangles) = (surface, sight, new(surface.Facets.Length));
        var boxes = new List<Bounds>(surface.Facets.Length);
        Span<Point4> corners = stackalloc Point4[4];
        for (int facet = 0; facet < surface.Facets.Length; facet++)
        {
            int count = sight.Facing(facet) == 0 ? 0 : ClipToNearPlane(surface.Facets[facet], corners);
            bool isWhole = count == 3 && corners[0] == sight.Clip[surface.Facets[facet].A]
                && corners[1] == sight.Clip[surface.Facets[facet].B];
            int loose = isWhole || looseSides[facet] == 0 ? looseSides[facet] : AllSides;
            for (int corner = 2; corner < count; corner++)
                Add(facet, loose, corners[0], corners[corner - 1], corners[corner], boxes);
        }

        tree = new([.. boxes], splitsDepth: false);
    }

    /// <summary>Adds a line's visible and hidden pieces to a list.</summary>
    public void Cut(Trace trace, List<Piece> pieces)
    {
        var cover = new Cover(trace.Piece, sight.Grain.Crumb);
        tree.Search(new Search(this, trace, cover));
        cover.Split(pieces, keepsCovered: true);
    }

    int ClipToNearPlane(Facet facet, Span<Point4> corners)
    {
        int count = 0;
        for (int corner = 0; corner < 3; corner++)
        {
            var (from, to) = (sight.Clip[facet[corner]], sight.Clip[facet[(corner + 1) % 3]]);
            var (fromDepth, toDepth) = (from.W - from.Z, to.W - to.Z);
            if (fromDepth >= 0)
                corners[count++] = from;
            if (fromDepth >= 0 != toDepth >= 0)
                corners[count++] = from.Lerp(to, fromDepth / (fromDepth - toDepth));
        }

        return count;
    }

    void Add(int facet, int loose, Point4 p, Point4 q, Point4 r, List<Bounds> boxes)
    {
        var (a, b, c) = (sight.ToPaper(p), sight.ToPaper(q), sight.ToPaper(r));
        var box = Bvh.Around(new(a.X, a.Y, p.Z / p.W), new(b.X, b.Y, q.Z / q.W), 0)
            .Including(new Point3(c.X, c.Y, r.Z / r.W));
        double turn = Point2.Turn(a, b, c);
        if (turn == 0 || !Bvh.Overlap(box, sight.Window))
            return;
        triangles.Add(new(a, b, c, facet, (sbyte)Math.Sign(turn), (byte)loose));
        boxes.Add(box);
    }

    Interval HiddenBy(in Occluder triangle, in Trace trace)
    {
        // Depth behind the plane is linear on the paper once it is divided by w.
        int facet = triangle.Facet, away = -sight.Facing(facet);
        double slack = trace.Line.Slack + Surface.Against(trace.Line.Slack, surface.Slack(surface.Facets[facet]));
        double start = away * surface.Height(facet, trace.Line.From), end = away * surface.Height(facet, trace.Line.To);
        if (start <= slack && end <= slack)
            return default;
        var inside = Inside(triangle, trace.Piece);
        if (inside.IsEmpty)
            return default;

        var (startWeight, endWeight) = (1 / trace.From.W, 1 / trace.To.W);
        double Depth(double share) =>
            Interval.Lerp(start * startWeight, end * endWeight, share) / Interval.Lerp(startWeight, endWeight, share);
        var (entering, leaving) = (Depth(inside.Start), Depth(inside.End));
        return Math.Max(entering, leaving) <= slack ? default
            : Math.Min(entering, leaving) >= -slack ? inside
            : inside.Where(start * startWeight, end * endWeight);
    }

    /// <summary>
    /// A line that crosses a side is cut exactly there. For one that runs along a side the triangle is widened, or
    /// the line would flicker through the seam.
    /// </summary>
    Interval Inside(in Occluder triangle, Piece piece)
    {
        var (inside, isWidened) = (Interval.Whole, false);
        var (a, b, c) = (triangle.A, triangle.B, triangle.C);
        double alongside = Alongside * piece.Length;
        for (int apex = 0; apex < 3 && !inside.IsEmpty; apex++, (a, b, c) = (b, c, a))
        {
            double inward = triangle.Turn / b.DistanceTo(c);
            var (start, end) = (Point2.Turn(b, c, piece.From) * inward, Point2.Turn(b, c, piece.To) * inward);
            double seam = (triangle.LooseSides >> apex & 1) != 0 ? 1 : SharedSeam;
            double margin = Math.Abs(end - start) < alongside ? seam * sight.Grain.Size : 0;
            (inside, isWidened) = (inside.Where(start + margin, end + margin), isWidened || margin > 0);
        }

        if (!isWidened || inside.IsEmpty)
            return inside;

        // Widening a sharp corner moves its tip a long way.
        var (p, q, r) = (piece.ShareOf(a), piece.ShareOf(b), piece.ShareOf(c));
        return inside.Between(0, 1, Math.Min(p, Math.Min(q, r)), Math.Max(p, Math.Max(q, r)));
    }

    /// <summary><c>Turn</c> is 1 if the corners turn from +X towards +Y, and otherwise −1.</summary>
    readonly record struct Occluder(Point2 A, Point2 B, Point2 C, int Facet, sbyte Turn, byte LooseSides);

    readonly struct Search(Occluders occluders, Trace trace, Cover cover) : IBvhSearch
    {
        readonly Strip strip = new(trace.Piece, occluders.sight.Grain.Size);
        readonly double farthest = Math.Min(trace.From.Z / trace.From.W, trace.To.Z / trace.To.W);

        public bool MayReach(in Bounds box) => box.Max.Z > farthest && strip.Touches(box);

        public bool Visit(int item)
        {
            cover.Add(occluders.HiddenBy(occluders.triangles[item], trace));
            return !cover.IsComplete;
        }
    }
}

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

    // A side that a neighbour shares is widened by only this share of the resolution, as only rounding parts them.
    const double SharedSeam = 1e-4;

    const int AllSides = 0b111;

    readonly WeldedMesh mesh;
    readonly ProjectedMesh view;
    readonly List<Occluder> triangles;
    readonly Bvh tree;
    readonly SliverBounds slivers;

    public Occluders(WeldedMesh mesh, byte[] looseSides, ProjectedMesh view, Execution execution)
    {
        this.mesh = mesh;
        this.view = view;
        triangles = new(mesh.Facets.Length);
        Span<Point4> corners = stackalloc Point4[4];
        for (int facet = 0; facet < mesh.Facets.Length; facet++)
        {
            if (view.Facing(facet) == 0)
                continue;
            var (a, b, c, _, _) = mesh.Facets[facet];
            int count = PolygonClipper.Clip([view.Clip[a], view.Clip[b], view.Clip[c]], default(NearPlane), corners);
            bool isWhole = count == 3 && corners[0] == view.Clip[a] && corners[1] == view.Clip[b];
            int loose = isWhole || looseSides[facet] == 0 ? looseSides[facet] : AllSides;
            for (int corner = 2; corner < count; corner++)
                Add(facet, loose, corners[0], corners[corner - 1], corners[corner]);
        }

        tree = new(triangles.Count, item => triangles[item].Box, splitsDepth: false);
        slivers = new(tree, item => Flat(triangles[item].A, triangles[item].B, triangles[item].C, 0), execution);
    }

    /// <summary>Adds a line's visible and hidden segments to a list.</summary>
    public void Split(ProjectedLine projected, List<PaperSegment> segments)
    {
        var cover = new CoveredIntervals(projected.Segment, view.Resolution.LeastChange);
        var (from, to, _) = projected.Segment;
        tree.Search(new Search(this, projected, cover), slivers.For(Flat(from, to, to, view.Resolution.Size)));
        cover.Split(segments, keepsCovered: true);
    }

    static ThickTriangle Flat(Point2 a, Point2 b, Point2 c, double margin) =>
        new(new(a.X, a.Y, 0), new(b.X, b.Y, 0), new(c.X, c.Y, 0), margin);

    void Add(int facet, int loose, Point4 p, Point4 q, Point4 r)
    {
        var a = view.ToPaper(p);
        var b = view.ToPaper(q);
        var c = view.ToPaper(r);
        var box = Bvh.Around(new(a.X, a.Y, p.Z / p.W), new(b.X, b.Y, q.Z / q.W), 0)
            .Including(new Point3(c.X, c.Y, r.Z / r.W));
        double turn = Point2.Turn(a, b, c);
        if (turn == 0 || !Bvh.Overlap(box, view.Window))
            return;
        triangles.Add(new(a, b, c, facet, (sbyte)Math.Sign(turn), (byte)loose) { Nearest = box.Max.Z });
    }

    Interval HiddenBy(in Occluder triangle, in ProjectedLine projected)
    {
        // Depth behind the plane is linear on the paper once it is divided by w.
        var line = projected.Line;
        int facet = triangle.Facet;
        double tolerance = line.Tolerance + WeldedMesh.Against(line.Tolerance, mesh.Tolerance(mesh.Facets[facet]));
        double start = -view.Facing(facet) * mesh.Height(facet, line.From);
        double end = -view.Facing(facet) * mesh.Height(facet, line.To);
        if (start <= tolerance && end <= tolerance)
            return default;
        bool isTight = triangle.LooseSides != 0 && Meets(facet, line);
        var inside = Inside(isTight ? triangle with { LooseSides = 0 } : triangle, projected.Segment);
        if (inside.IsEmpty)
            return default;

        tolerance += line.Own?.ToleranceAgainst(mesh, facet) ?? 0;
        var startWeight = 1 / projected.From.W;
        var endWeight = 1 / projected.To.W;
        double Depth(double share) =>
            Interval.Lerp(start * startWeight, end * endWeight, share) / Interval.Lerp(startWeight, endWeight, share);
        var entering = Depth(inside.Start);
        var leaving = Depth(inside.End);
        return Math.Max(entering, leaving) <= tolerance ? default
            : Math.Min(entering, leaving) >= -tolerance ? inside
            : inside.Where(start * startWeight, end * endWeight);
    }

    /// <summary>A facet that a silhouette starts from must not be widened over it, as no line would be left.</summary>
    bool Meets(int facet, in Line line)
    {
        for (int corner = 0; corner < 3 && line.IsSilhouette; corner++)
        {
            var point = mesh.Points[mesh.Facets[facet][corner]];
            if (Math.Min((point - line.From).Length, (point - line.To).Length) < Stitching.WidestSeam * line.Tolerance)
                return true;
        }

        return false;
    }

    /// <summary>
    /// A line that crosses a side is cut exactly there. For one that runs along a side the triangle is widened, or
    /// the line would flicker through the seam.
    /// </summary>
    Interval Inside(in Occluder triangle, PaperSegment segment)
    {
        var inside = Interval.Whole;
        bool isWidened = false;
        double alongside = Alongside * segment.Length;
        for (int apex = 0; apex < 3 && !inside.IsEmpty; apex++)
        {
            var from = triangle[apex + 1];
            var to = triangle[apex + 2];
            double inward = triangle.Turn / from.DistanceTo(to);
            var start = Point2.Turn(from, to, segment.From) * inward;
            var end = Point2.Turn(from, to, segment.To) * inward;
            double seam = (triangle.LooseSides >> apex & 1) != 0 ? 1 : SharedSeam;
            double margin = Math.Abs(end - start) < alongside ? seam * view.Resolution.Size : 0;
            inside = inside.Where(start + margin, end + margin);
            isWidened = isWidened || margin > 0;
        }

        if (!isWidened || inside.IsEmpty)
            return inside;

        // Widening a sharp corner moves its tip a long way.
        var p = segment.ShareOf(triangle.A);
        var q = segment.ShareOf(triangle.B);
        var r = segment.ShareOf(triangle.C);
        return inside.Between(0, 1, Math.Min(p, Math.Min(q, r)), Math.Max(p, Math.Max(q, r)));
    }

    /// <summary><c>Turn</c> is 1 if the corners turn from +X towards +Y, and otherwise −1.</summary>
    readonly record struct Occluder(Point2 A, Point2 B, Point2 C, int Facet, sbyte Turn, byte LooseSides)
    {
        /// <summary>The greatest reversed depth of its corners.</summary>
        public double Nearest { get; init; }

        /// <summary>On the paper and, as no search asks how far back a triangle goes, at its nearest.</summary>
        public Bounds Box =>
            new ThickTriangle(new(A.X, A.Y, Nearest), new(B.X, B.Y, Nearest), new(C.X, C.Y, Nearest), 0).Box;

        public Point2 this[int corner] => (corner % 3) switch { 0 => A, 1 => B, _ => C };
    }

    readonly struct NearPlane : IHalfSpace<Point4>
    {
        public double Clearance(Point4 corner) => corner.W - corner.Z;

        public Point4 Crossing(Point4 inside, Point4 outside, double share) => inside.Lerp(outside, share);
    }

    readonly struct Search(Occluders occluders, ProjectedLine projected, CoveredIntervals cover) : IBvhSearch
    {
        readonly ThickSegment strip = new(projected.Segment, occluders.view.Resolution.Size);
        readonly double farthest = Math.Min(projected.From.Z / projected.From.W, projected.To.Z / projected.To.W);

        public bool MayReach(in Bounds box) => box.Max.Z > farthest && strip.Touches(box);

        public bool Visit(int item)
        {
            cover.Add(occluders.HiddenBy(occluders.triangles[item], projected));
            return !cover.IsComplete;
        }
    }
}

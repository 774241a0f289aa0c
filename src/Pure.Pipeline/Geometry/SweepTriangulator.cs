namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// Triangulates a polygon with holes in n log n time, by the plane sweep of Hertel and Mehlhorn ("Fast triangulation of
/// simple polygons", 1983). A line moves up the polygon and crosses its inside in <em>spans</em>. What is not yet
/// triangulated below a span ends in a chain of reflex corners, and each new corner takes all the ears that it sees.
/// </summary>
sealed class SweepTriangulator
{
    /// <summary>Corners move inwards by this share of the size, which parts outlines that only touch.</summary>
    const double Inset = 1e-11;

    /// <summary>
    /// A reflex corner that touches the middle of an edge would cross it by moving inwards. So it moves this far
    /// outwards, unless a convex corner is in the way.
    /// </summary>
    const double Retreat = 100 * Inset;

    /// <summary>The sweep leans by a slope that no drawn edge is likely to have.</summary>
    const double Lean = 0.000_731_415;

    /// <summary>A corner that turns by less than this sine is straight, and would make a triangle of no area.</summary>
    const double LeastTurn = 1e-6;

    const int LookAhead = 8;

    readonly CornerRings rings;
    readonly Point2[] points;
    readonly bool[] isSwept;
    readonly BlockedList<InsideSpan> spans = new();

    // For each corner that is still ahead, the spans that its two edges bound.
    readonly InsideSpan?[] spanOfIncoming, spanOfOutgoing;

    SweepTriangulator(ReadOnlySpan<Point2> given, ReadOnlySpan<int> sizes, double tolerance)
    {
        rings = new(sizes);
        ClipSpikes(given, tolerance);
        points = Perturbed(given, mayTouch: tolerance > 0);
        isSwept = new bool[given.Length];
        spanOfIncoming = new InsideSpan?[given.Length];
        spanOfOutgoing = new InsideSpan?[given.Length];
    }

    /// <summary>Three points for each triangle. Their border is the outlines, even if those cross.</summary>
    /// <param name="points">The corners of each outline in turn: counter-clockwise, but clockwise round a hole.</param>
    /// <param name="sizes">How many corners each outline has.</param>
    /// <param name="tolerance">How far rounding may have moved a corner. Above 0, one may lie on an edge.</param>
    public static ReadOnlySpan<int> Triangulate(ReadOnlySpan<Point2> points, ReadOnlySpan<int> sizes, double tolerance)
    {
        var sweep = new SweepTriangulator(points, sizes, tolerance);
        int[] order = [.. Enumerable.Range(0, points.Length).Where(sweep.rings.IsLeft)];
        Array.Sort(Array.ConvertAll(order, corner => sweep.points[corner].Y + Lean * sweep.points[corner].X), order);
        for (int i = 0; i < order.Length; i++)
        {
            // The line meets corners from all over the outline.
            int ahead = order[Math.Min(i + LookAhead, order.Length - 1)];
            sweep.rings.Prefetch(ahead);
            sweep.points.Prefetch(ahead - 1, 3);
            sweep.spanOfIncoming.PrefetchReference(ahead);
            sweep.spanOfOutgoing.PrefetchReference(ahead);
            sweep.Visit(order[i]);
        }

        return sweep.rings.Triangles.Span;
    }

    void Visit(int corner)
    {
        isSwept[corner] = true;
        var toLeft = spanOfIncoming[corner];
        var toRight = spanOfOutgoing[corner];
        if (toLeft is null && toRight is null)
        {
            Open(corner);
        }
        else if (toLeft == toRight)
        {
            while (rings.IsLeft(corner))
                rings.ClipEar(rings.Before(corner));
            spans.Remove(toLeft!);
        }
        else if (toLeft is null)
        {
            AdvanceLeft(toRight!, corner);
        }
        else if (toRight is null)
        {
            AdvanceRight(toLeft, corner);
        }
        else
        {
            Merge(toLeft, toRight, corner);
        }
    }

    /// <summary>Both edges lead upwards: the corner starts a span, or splits the one that it lies in.</summary>
    void Open(int corner)
    {
        var point = points[corner];
        var found = spans.FindLast(point, static (span, point) => span.Left.Side(point) < 0);
        var span = new InsideSpan();
        spans.InsertAfterFound(span);
        bool isReflex = Point2.Turn(At(rings.Before(corner)), point, At(rings.After(corner))) < 0;
        if (found is null || !isReflex)
        {
            AdvanceLeft(span, corner);
            AdvanceRight(span, corner);
            return;
        }

        SetRight(span, found.RightTop);
        AdvanceLeft(span, rings.AddDiagonal(found.Highest, corner));
        AdvanceRight(found, corner);
    }

    void Merge(InsideSpan left, InsideSpan right, int corner)
    {
        ClipEarsBefore(corner);
        ClipEarsAfter(corner);
        left.Highest = corner;
        SetRight(left, right.RightTop);
        spans.Remove(right);
    }

    void AdvanceLeft(InsideSpan span, int corner)
    {
        int top = rings.Before(corner);
        spanOfOutgoing[top] = span;
        span.Left = new(At(corner), points[top]);
        span.Highest = corner;
        ClipEarsAfter(corner);
    }

    void AdvanceRight(InsideSpan span, int corner)
    {
        SetRight(span, rings.After(corner));
        span.Highest = corner;
        ClipEarsBefore(corner);
    }

    void SetRight(InsideSpan span, int top)
    {
        span.RightTop = top;
        spanOfIncoming[top] = span;
    }

    void ClipEarsBefore(int corner)
    {
        while (IsEar(rings.Before(corner)))
            rings.ClipEar(rings.Before(corner));
    }

    void ClipEarsAfter(int corner)
    {
        while (IsEar(rings.After(corner)))
            rings.ClipEar(rings.After(corner));
    }

    bool IsEar(int tip)
    {
        if (!IsSwept(rings.Before(tip)) || !IsSwept(tip) || !IsSwept(rings.After(tip)))
            return false;
        var a = At(rings.Before(tip));
        var c = At(rings.After(tip));
        return Point2.Turn(a, At(tip), c) > LeastTurn * Math.Max(0, Onward(a, At(tip), c));
    }

    bool IsSwept(int corner) => isSwept[rings.PointOf(corner)];

    Point2 At(int corner) => points[rings.PointOf(corner)];

    /// <summary>Cuts off the corners where an outline stands still or doubles back, which have no inside.</summary>
    void ClipSpikes(ReadOnlySpan<Point2> given, double tolerance)
    {
        var pending = new Stack<int>(Enumerable.Range(0, given.Length));
        while (pending.TryPop(out int tip))
        {
            var a = given[rings.Before(tip)];
            var c = given[rings.After(tip)];
            double incoming = a.DistanceTo(given[tip]);
            double longer = Math.Max(incoming, given[tip].DistanceTo(c));
            bool doublesBack =
                Onward(a, given[tip], c) <= 0 && Math.Abs(Point2.Turn(a, given[tip], c)) <= tolerance * longer;
            if (rings.IsLeft(tip) && (doublesBack || incoming <= tolerance))
            {
                pending.Push(rings.Before(tip));
                pending.Push(rings.After(tip));
                rings.ClipEar(tip);
            }
        }
    }

    Point2[] Perturbed(ReadOnlySpan<Point2> given, bool mayTouch)
    {
        static Vec3 Heading(Point2 from, Point2 to) => new Vec3(to.X - from.X, to.Y - from.Y, 0).Normalized();
        double size = 0;
        foreach (var point in given)
            size = Math.Max(size, point.DistanceTo(given[0]));

        var convex = new HashSet<Point2>();
        for (int corner = 0; mayTouch && corner < given.Length; corner++)
        {
            if (Point2.Turn(given[rings.Before(corner)], given[corner], given[rings.After(corner)]) > 0)
                convex.Add(given[corner]);
        }

        var moved = new Point2[given.Length];
        for (int corner = 0; corner < given.Length; corner++)
        {
            var point = given[corner];
            var incoming = Heading(given[rings.Before(corner)], point);
            var outgoing = Heading(point, given[rings.After(corner)]);
            bool retreats = mayTouch && incoming.Cross(outgoing).Z < -LeastTurn && !convex.Contains(point);
            var step = (incoming + outgoing).Normalized() * (retreats ? -Retreat * size : Inset * size);
            moved[corner] = new(point.X - given[0].X - step.Y, point.Y - given[0].Y + step.X);
        }

        return moved;
    }

    /// <summary>The dot product of the two edges at a corner: negative if the outline turns back there.</summary>
    static double Onward(Point2 a, Point2 b, Point2 c) => (b.X - a.X) * (c.X - b.X) + (b.Y - a.Y) * (c.Y - b.Y);

    readonly record struct Edge(Point2 Bottom, Point2 Top)
    {
        /// <summary>Negative for a point to the right.</summary>
        public double Side(Point2 point) => Point2.Turn(Bottom, Top, point);
    }

    /// <summary>A stretch of the sweep line that lies inside the polygon, between two edges.</summary>
    sealed class InsideSpan : BlockedList<InsideSpan>.Item
    {
        public Edge Left;

        /// <summary>The corner at which the right edge ends.</summary>
        public int RightTop;

        /// <summary>The corner swept last, which every point of the span can see.</summary>
        public int Highest;
    }
}

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// Tighter bounds for those branches of a <see cref="Bvh"/> that hold long thin triangles, whose upright boxes all
/// overlap. Each gets a box that lies along them (Gottschalk, Lin and Manocha, "OBBTree", 1996). The triangles of a fan
/// all touch at its hub, but one meets another elsewhere only if the far side of either meets the other.
/// </summary>
sealed class SliverBounds
{
    const int FewestItems = 16;

    /// <summary>A branch holds slivers if their boxes' squared diagonals add up to this many of its own.</summary>
    const double LeastOverlap = 8;

    readonly Bundle?[] bundles;

    public SliverBounds(Bvh tree, Func<int, ThickTriangle> triangleOf, Execution execution)
    {
        static double Square(Bounds box) => box.Size.X * box.Size.X + box.Size.Y * box.Size.Y + box.Size.Z * box.Size.Z;
        var sums = new double[tree.Items.Length + 1];
        for (int slot = 0; slot < tree.Items.Length; slot++)
            sums[slot + 1] = sums[slot] + Square(tree.BoxAt(slot));

        bundles = new Bundle?[tree.BranchCount];
        execution.ForRanges(bundles.Length, 1024, (first, end) =>
        {
            for (int branch = first; branch < end; branch++)
            {
                var (box, start, count) = tree.Describe(branch);
                if (count >= FewestItems && sums[start + count] - sums[start] > LeastOverlap * Square(box))
                    bundles[branch] = new(tree.Items.Slice(start, count), triangleOf);
            }
        });
    }

    /// <summary>Lets a search pass over the branches that a triangle meets at most in their hub.</summary>
    public Filter For(ThickTriangle triangle) => new(this, triangle);

    public readonly struct Filter(SliverBounds bounds, ThickTriangle triangle) : IBranchFilter
    {
        public bool MayEnter(int branch) => bounds.bundles[branch]?.MayMeet(triangle) ?? true;
    }

    sealed class Bundle
    {
        readonly Transform toAxes;
        readonly Bounds whole = Bounds.Empty, farSides = Bounds.Empty;
        readonly Point3? hub;
        readonly Point3 hubOnAxes;

        public Bundle(ReadOnlySpan<int> items, Func<int, ThickTriangle> triangleOf)
        {
            var middle = triangleOf(items[items.Length / 2]);
            toAxes = AxesOf(middle);
            foreach (var corner in (ReadOnlySpan<Point3>)[middle.A, middle.B, middle.C])
            {
                if (triangleOf(items[0]).Has(corner) && triangleOf(items[^1]).Has(corner))
                    hub = corner;
            }

            hubOnAxes = toAxes.Apply(hub ?? default);
            foreach (int item in items)
            {
                var triangle = triangleOf(item);
                var onAxes = triangle.Transformed(toAxes);
                whole = whole.Including(onAxes.Box);
                if (hub is { } corner && triangle.Has(corner))
                    farSides = farSides.Including(onAxes.Without(hubOnAxes).Box);
                else
                    hub = null;
            }
        }

        public bool MayMeet(in ThickTriangle triangle)
        {
            var onAxes = triangle.Transformed(toAxes);
            return hub is { } corner && triangle.Has(corner)
                ? Meets(onAxes.Without(hubOnAxes), whole) || Meets(onAxes, farSides)
                : Meets(onAxes, whole);
        }

        /// <summary>The triangle's longest side, the way across it, and its normal.</summary>
        static Transform AxesOf(ThickTriangle triangle)
        {
            Vec3[] sides = [triangle.B - triangle.A, triangle.C - triangle.B, triangle.A - triangle.C];
            var along = sides.MaxBy(side => side.Length).Normalized();
            var across = sides[0].Cross(sides[1]).Cross(along).Normalized();
            return Transform.FromRows(along, across, along.Cross(across));
        }

        /// <summary>Whether anything is left of a triangle when it is clipped to a box.</summary>
        static bool Meets(in ThickTriangle triangle, in Bounds box)
        {
            if (!Bvh.Overlap(triangle.Box, box))
                return false;
            var (a, b, c, margin) = triangle;
            if (Bvh.Overlap(new(a, a), box) || Bvh.Overlap(new(b, b), box) || Bvh.Overlap(new(c, c), box))
                return true;

            // Each plane adds a corner. If rounding adds more, the answer is yes.
            const int MostCorners = 7, Room = 2 * MostCorners + 1;
            Span<Point3> corners = stackalloc Point3[Room];
            Span<Point3> spare = stackalloc Point3[Room];
            ((ReadOnlySpan<Point3>)[a, b, c]).CopyTo(corners);
            int count = 3;
            for (int axis = 2; axis >= 0 && count is > 0 and <= MostCorners; axis--)
            {
                int kept = PolygonClipper.Clip(corners[..count], new Wall(axis, 1, box.Min[axis] - margin), spare);
                count = PolygonClipper.Clip(spare[..kept], new Wall(axis, -1, box.Max[axis] + margin), corners);
            }

            return count > 0;
        }
    }

    readonly struct Wall(int axis, int inwards, double at) : IHalfSpace<Point3>
    {
        public double Clearance(Point3 corner) => inwards * (corner[axis] - at);

        public Point3 Crossing(Point3 inside, Point3 outside, double share) => inside.Lerp(outside, share);
    }
}

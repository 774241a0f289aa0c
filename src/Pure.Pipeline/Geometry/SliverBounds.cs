namespace Pure.Pipeline.Internal.Geometry;

/// <summary>A triangle, or a segment with one end twice, and how near counts as touching it.</summary>
readonly record struct ThickTriangle(Point3 A, Point3 B, Point3 C, double Margin)
{
    public Bounds Box => Bvh.Around(A, B, Margin).Including(Bvh.Around(C, C, Margin));

    public bool Has(Point3 corner) => A == corner || B == corner || C == corner;

    public ThickTriangle Transformed(in Transform rotation) =>
        new(rotation.Apply(A), rotation.Apply(B), rotation.Apply(C), Margin);

    /// <summary>The side opposite a corner, or the other end of a segment.</summary>
    public ThickTriangle Without(Point3 corner)
    {
        var other = A != corner ? A : B != corner ? B : C;
        return new(A == corner ? other : A, B == corner ? other : B, C == corner ? other : C, Margin);
    }
}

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

        public Bundle(ReadOnlySpan<int> items, Func<int, ThickTriangle> triangleOf)
        {
            var middle = triangleOf(items[items.Length / 2]);
            toAxes = AxesOf(middle);
            foreach (var corner in (ReadOnlySpan<Point3>)[middle.A, middle.B, middle.C])
            {
                if (triangleOf(items[0]).Has(corner) && triangleOf(items[^1]).Has(corner))
                    hub = corner;
            }

            foreach (int item in items)
            {
                var triangle = triangleOf(item);
                whole = whole.Including(BoxOf(triangle));
                if (hub is { } corner && triangle.Has(corner))
                    farSides = farSides.Including(BoxOf(triangle.Without(corner)));
                else
                    hub = null;
            }
        }

        public bool MayMeet(in ThickTriangle triangle) => hub is { } corner && triangle.Has(corner)
            ? Meets(triangle.Without(corner), whole) || Meets(triangle, farSides)
            : Meets(triangle, whole);

        /// <summary>The triangle's longest side, the way across it, and its normal.</summary>
        static Transform AxesOf(ThickTriangle triangle)
        {
            Vec3[] sides = [triangle.B - triangle.A, triangle.C - triangle.B, triangle.A - triangle.C];
            var along = sides.MaxBy(side => side.Length).Normalized();
            var across = sides[0].Cross(sides[1]).Cross(along).Normalized();
            return Transform.FromRows(along, across, along.Cross(across));
        }

        Bounds BoxOf(in ThickTriangle triangle) =>
            triangle.Transformed(toAxes).Box;

        /// <summary>Whether anything is left of a triangle when it is clipped to a box.</summary>
        bool Meets(in ThickTriangle triangle, in Bounds box)
        {
            // Six planes add six corners, and rounding may add more.
            const int MostCorners = 18;
            Span<Point3> corners = stackalloc Point3[MostCorners];
            Span<Point3> spare = stackalloc Point3[MostCorners];
            (corners[0], corners[1], corners[2], double margin) = triangle.Transformed(toAxes);
            int count = 3;
            for (int axis = 2; axis >= 0 && count is > 0 and <= MostCorners / 2 - 1; axis--)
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

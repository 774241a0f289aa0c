namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>Sets a caller's triangles of one surface beside those that stages 3 and 4 make of it.</summary>
sealed class WarpFinder(ScreenScene screen, SurfaceId surface, bool hasOneTriangle)
{
    /// <summary>Another projector may round a vertex this many steps away from ours.</summary>
    const int Rounding = 2;

    const double WeightTolerance = 1e-3;

    /// <summary>The orders of three corners. The first three keep their sense.</summary>
    static readonly int[][] Orders = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]];

    readonly ImmutableArray<ScreenCorner>[] own =
    [
        .. screen.Clip.Cut(surface)
            .Select(part => screen.Project(part, part.Weights)).OfType<ScreenTriangle>().Select(part => part.Corners),
    ];

    public Warp? WarpOf(ScreenTriangle given)
    {
        ScreenVertex[] vertices = [given.A, given.B, given.C];
        var corners = given.Corners;
        var shifts = Pairings(orders: 3).Select(pairing => ShiftFrom(pairing, vertices, corners)).OfType<Warp.Shift>();
        if (shifts.MinBy(shift => Math.Abs(shift.Right) + Math.Abs(shift.Down)) is { } least)
            return least is (0, 0) ? null : least;
        if (corners is [var a, var b, var c])
            return WarpOf(a, b, c);

        // Bare vertices do not say which points of the surface they are. A move across the screen leaves their
        // nearnesses as they were, so those tell. Failing that they are where they lie, or else come in our order.
        var moved = Pairings(orders: 6).FirstOrDefault(pairing => HasMoved(pairing, vertices));
        if (moved is null && !Array.TrueForAll(vertices, LiesOnSurface) && own is [var only])
            moved = [.. only];
        return moved is null
            ? null
            : new Warp.Free(
                moved[0] with { Vertex = given.A }, moved[1] with { Vertex = given.B },
                moved[2] with { Vertex = given.C });
    }

    /// <summary>The corners of each of the stages' own triangles, in some orders.</summary>
    IEnumerable<ScreenCorner[]> Pairings(int orders) =>
        from corners in own
        from order in Orders.Take(orders)
        select Array.ConvertAll(order, index => corners[index]);

    static Warp.Shift? ShiftFrom(ScreenCorner[] from, ScreenVertex[] to, ImmutableArray<ScreenCorner> corners)
    {
        int right = to[0].X - from[0].Vertex.X;
        int down = to[0].Y - from[0].Vertex.Y;
        for (int i = 0; i < 3; i++)
        {
            bool follows = Math.Abs(to[i].X - from[i].Vertex.X - right) <= Rounding
                && Math.Abs(to[i].Y - from[i].Vertex.Y - down) <= Rounding
                && (corners.IsEmpty || AreAlike(corners[i], corners[0].W, from[i], from[0].W));
            if (!follows)
                return null;
        }

        return new(InPixels(right), InPixels(down));
    }

    /// <summary>What is within rounding of whole pixels is taken to be whole.</summary>
    static float InPixels(int steps)
    {
        float pixels = (float)steps / ScreenVertex.StepsPerPixel;
        float whole = MathF.Round(pixels);
        return Math.Abs(pixels - whole) * ScreenVertex.StepsPerPixel <= Rounding ? whole : pixels;
    }

    /// <summary>Whether two corners are the same point of a surface. Only the ratios of w count.</summary>
    static bool AreAlike(ScreenCorner one, double unit, ScreenCorner other, double othersUnit) =>
        (one.Weights.ToVec3() - other.Weights.ToVec3()).Length <= WeightTolerance
        && Math.Abs(one.W / unit / (other.W / othersUnit) - 1) <= WeightTolerance;

    bool HasMoved(ScreenCorner[] from, ScreenVertex[] to)
    {
        var before = Array.ConvertAll(from, corner => corner.Vertex);
        if (!before.Select(vertex => vertex.Nearness).SequenceEqual(to.Select(vertex => vertex.Nearness)))
            return false;

        // Every part of a face that is seen squarely has its nearness, but what a cut leaves mostly keeps a corner.
        bool isSeenSquarely = Array.TrueForAll(to, vertex => vertex.Nearness == to[0].Nearness);
        bool isUncut = Array.TrueForAll(from, corner => corner.Weights is (1, 0, 0) or (0, 1, 0) or (0, 0, 1));
        return !isSeenSquarely || (isUncut && hasOneTriangle && !before.Intersect(to).Any());
    }

    /// <summary>For a part of the surface that is none of ours, such as another clipper may have left.</summary>
    Warp? WarpOf(ScreenCorner a, ScreenCorner b, ScreenCorner c)
    {
        var whole = screen.Clip.Uncut(surface);
        Point2 OffsetOf(ScreenCorner corner)
        {
            var seen = Homogeneous(whole.At(corner.Weights));
            return new(corner.Vertex.ToPixels().X - seen.X / seen.Z, corner.Vertex.ToPixels().Y - seen.Y / seen.Z);
        }

        double ScaleOfW(ScreenCorner corner) => corner.W / whole.At(corner.Weights).W;
        bool IsShiftedBy(Point2 shift) => Array.TrueForAll([a, b, c], corner =>
            OffsetOf(corner).DistanceTo(shift) <= Leeway
            && Math.Abs(ScaleOfW(corner) / ScaleOfW(a) - 1) <= WeightTolerance);

        var pixels = new Point2(Math.Round(OffsetOf(a).X), Math.Round(OffsetOf(a).Y));
        if (IsShiftedBy(default))
            return null;
        return IsShiftedBy(pixels) ? new Warp.Shift((float)pixels.X, (float)pixels.Y) : new Warp.Free(a, b, c);
    }

    /// <summary>Whether the camera sees some point of the surface at a vertex.</summary>
    bool LiesOnSurface(ScreenVertex vertex)
    {
        var whole = screen.Clip.Uncut(surface);
        Vec3 a = Homogeneous(whole.A), b = Homogeneous(whole.B), c = Homogeneous(whole.C);
        var point = new Vec3(vertex.ToPixels().X, vertex.ToPixels().Y, 1);
        double inwards = a.Dot(b.Cross(c)) < 0 ? -1 : 1;
        return Array.TrueForAll(
            [b.Cross(c), c.Cross(a), a.Cross(b)],
            edge => inwards * edge.Dot(point) >= -Leeway * (edge with { Z = 0 }).Length);
    }

    /// <summary>How many pixels from its point of the surface a vertex may lie.</summary>
    double Leeway =>
        screen.StrokeWidthOf(screen.Instances.ItemRef(surface.Instance))
        + (double)Rounding / ScreenVertex.StepsPerPixel;

    /// <summary>Homogeneous pixels (x · w, y · w, w), so that a corner behind the eye is no special case.</summary>
    Vec3 Homogeneous(Point4 p) =>
        new((p.W + p.X) * screen.Viewport.Width / 2, (p.W - p.Y) * screen.Viewport.Height / 2, p.W);
}

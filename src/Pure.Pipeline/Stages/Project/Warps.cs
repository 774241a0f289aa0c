namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// The warp of each of a caller's triangles. Most have none: they lie where the stage would have put them, and are
/// interpolated from the surface's unsnapped corners like any other. So a scene that is rebuilt from its own triangles
/// gives the very same picture, and one that is changed shows the change.
/// </summary>
sealed class Warps
{
    /// <summary>Another projector may round a vertex this many steps away from ours.</summary>
    const int Rounding = 2;

    const double WeightTolerance = 1e-3;

    readonly ImmutableArray<ScreenTriangle> triangles = [];
    readonly Warp?[] warps = [];
    readonly ILookup<SurfaceId, int>? bySurface;

    public Warps(ScreenScene screen)
    {
        var unculled = new ScreenScene(screen.Clip, screen.Viewport, Culling.None);
        triangles = screen.Chunks[0].Triangles;
        warps = [.. triangles.Select(triangle => WarpOf(triangle, unculled))];
        if (Array.Exists(warps, warp => warp is not null))
            bySurface = Enumerable.Range(0, triangles.Length).ToLookup(index => triangles[index].Surface);
    }

    Warps()
    {
    }

    public static Warps None { get; } = new();

    /// <summary>The warp of the stored triangle with an index, if it has one.</summary>
    public Warp? this[int triangle] => (uint)triangle < warps.Length ? warps[triangle] : null;

    /// <summary>The index of the triangle that shows a surface at a sample, or −1 if that cannot matter.</summary>
    public int TriangleAt(SurfaceId surface, int x, int y) => bySurface is null
        ? -1
        : bySurface[surface].OrderByDescending(index => triangles[index].Covers(x, y)).FirstOrDefault(-1);

    static Warp? WarpOf(ScreenTriangle given, ScreenScene screen)
    {
        var own = screen.Clip.Cut(given.Surface)
            .Select(part => screen.Project(part, part.Weights)).OfType<ScreenTriangle>().ToList();
        var shifts = own.Select(original => ShiftBetween(original, given)).OfType<Warp.Shift>().ToList();
        if (shifts.Contains(new(0, 0)) || LiesOnItsSurface(given, screen))
            return null;
        if (shifts.Count > 0)
            return shifts[0];
        if (given.Corners is [var a, var b, var c])
            return new Warp.Free(a, b, c);

        // Bare vertices stand for those that the stage gives, in the same order.
        return own is [{ Corners: [var first, var second, var third] }]
            ? new Warp.Free(
                first with { Vertex = given.A }, second with { Vertex = given.B }, third with { Vertex = given.C })
            : null;
    }

    static Warp.Shift? ShiftBetween(ScreenTriangle original, ScreenTriangle given)
    {
        ScreenVertex[] to = [given.A, given.B, given.C];
        ImmutableArray<ScreenCorner> from = original.Corners, corners = given.Corners;
        for (int turn = 0; turn < 3; turn++)
        {
            int right = to[turn].X - from[0].Vertex.X, down = to[turn].Y - from[0].Vertex.Y;
            bool Follows(int corner) =>
                (corner + turn) % 3 is var other
                && Math.Abs(to[other].X - from[corner].Vertex.X - right) <= Rounding
                && Math.Abs(to[other].Y - from[corner].Vertex.Y - down) <= Rounding
                && (corners.IsEmpty || AreAlike(corners[other], corners[turn].W, from[corner], from[0].W));

            if (!Follows(0) || !Follows(1) || !Follows(2))
                continue;
            return Math.Max(Math.Abs(right), Math.Abs(down)) <= Rounding
                ? new(0, 0)
                : new((float)right / ScreenVertex.StepsPerPixel, (float)down / ScreenVertex.StepsPerPixel);
        }

        return null;
    }

    /// <summary>Whether two corners are the same point of a surface. Only the ratios of w count.</summary>
    static bool AreAlike(ScreenCorner one, double unit, ScreenCorner other, double othersUnit) =>
        (one.Weights.ToVec3() - other.Weights.ToVec3()).Length <= WeightTolerance
        && Math.Abs(one.W / unit / (other.W / othersUnit) - 1) <= WeightTolerance;

    /// <summary>Whether a triangle is some part of its surface, such as another clipper may have left.</summary>
    static bool LiesOnItsSurface(ScreenTriangle given, ScreenScene screen)
    {
        var whole = screen.Clip.Uncut(given.Surface);
        double stroke = screen.Instances.ItemRef(given.Surface.Instance).StrokeWidth;
        double tolerance = stroke + (double)Rounding / ScreenVertex.StepsPerPixel;

        // Homogeneous pixels, so that a corner behind the eye is no special case.
        Vec3 Lifted(Point4 p) =>
            new((p.W + p.X) * screen.Viewport.Width / 2, (p.W - p.Y) * screen.Viewport.Height / 2, p.W);
        bool IsInPlace(ScreenCorner corner) =>
            Lifted(whole.At(corner.Weights)) is var p
            && corner.Vertex.ToPixels().DistanceTo(new(p.X / p.Z, p.Y / p.Z)) <= tolerance
            && Math.Abs(corner.W / p.Z / (given.Corners[0].W / whole.At(given.Corners[0].Weights).W) - 1)
                <= WeightTolerance;

        if (!given.Corners.IsEmpty)
            return given.Corners.All(IsInPlace);

        Vec3 a = Lifted(whole.A), b = Lifted(whole.B), c = Lifted(whole.C);
        double side = a.Dot(b.Cross(c)) < 0 ? -1 : 1;
        bool IsWithin(ScreenVertex vertex) => Array.TrueForAll([b.Cross(c), c.Cross(a), a.Cross(b)], edge =>
            side * edge.Dot(new(vertex.ToPixels().X, vertex.ToPixels().Y, 1))
                >= -tolerance * (edge with { Z = 0 }).Length);

        return IsWithin(given.A) && IsWithin(given.B) && IsWithin(given.C);
    }
}

namespace Pure.Properties;

/// <summary>
/// Where two correct pipelines may see different surfaces at a sample: within two steps (1/128 pixel) of an edge of
/// either, or where the two are as near as each other within such a distance.
/// </summary>
sealed class SmallPrint(ScreenScene screen)
{
    /// <summary>Snapping moves a corner by less than one step.</summary>
    public const double Steps = 2;

    /// <summary>The share of their nearness by which two surfaces may differ and yet count as tied.</summary>
    const double Rounding = 1e-5;

    public ILookup<SurfaceId, ScreenTriangle> Triangles { get; } = screen.Triangles.ToLookup(each => each.Surface);

    public bool IsTie(SurfaceId one, SurfaceId other, int x, int y) => (
        from a in Triangles[one]
        from b in Triangles[other]
        where a.Covers(x, y) && b.Covers(x, y)
        select Math.Abs(a.NearnessAt(x, y) - b.NearnessAt(x, y)) <= Leeway(a) + Leeway(b)).Any(isTie => isTie);

    public bool IsAtAnEdge(SurfaceId surface, int x, int y) => Triangles[surface].Any(triangle =>
        IsNearOutline([Place(triangle.A), Place(triangle.B), Place(triangle.C)], new(x, y, 0)));

    /// <summary>Whether a surface that has no area once it is snapped passes by a sample.</summary>
    public bool IsEdgeOn(SurfaceId surface, int x, int y)
    {
        Point3 Unsnapped(Point4 p) =>
            new((1 + p.X / p.W) * 128 * screen.Viewport.Width, (1 - p.Y / p.W) * 128 * screen.Viewport.Height, 0);
        static double Width(Point3[] t) =>
            (t[1] - t[0]).Cross(t[2] - t[0]).Length / Math.Max((t[1] - t[0]).Length, (t[2] - t[0]).Length);
        return screen.Clip.Triangles.Where(triangle => triangle.Surface == surface)
            .Select(triangle => new[] { Unsnapped(triangle.A), Unsnapped(triangle.B), Unsnapped(triangle.C) })
            .Any(corners => !(Width(corners) > 2 * Steps) && IsNearOutline(corners, new(x, y, 0)));
    }

    /// <summary>How much a triangle's nearness changes within the tolerance.</summary>
    public static double Leeway(ScreenTriangle triangle)
    {
        static Point3 Lifted(ScreenVertex v) => new(v.X, v.Y, v.Nearness);
        var normal = Plane3.Through(Lifted(triangle.A), Lifted(triangle.B), Lifted(triangle.C)).Normal;
        return Steps * double.Hypot(normal.X, normal.Y) / Math.Abs(normal.Z)
            + Rounding * new[] { triangle.A, triangle.B, triangle.C }.Max(corner => Math.Abs(corner.Nearness));
    }

    static Point3 Place(ScreenVertex vertex) => new(vertex.X, vertex.Y, 0);

    static bool IsNearOutline(Point3[] corners, Point3 place) => Enumerable.Range(0, 3).Any(i =>
    {
        var edge = corners[(i + 1) % 3] - corners[i];
        double share = edge == default ? 0 : Math.Clamp((place - corners[i]).Dot(edge) / edge.Dot(edge), 0, 1);
        return (corners[i] + edge * share - place).Length <= Steps;
    });
}

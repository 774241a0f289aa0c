using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;
using Algorithm = Pure.Pipeline.HiddenSurfaceAlgorithm;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.Properties;

public sealed class HiddenSurfaceLaws
{
    /// <summary>Snapping moves a corner by less than one 256th of a pixel; the tolerance is two.</summary>
    const double Steps = 2;

    /// <summary>The share of their nearness by which two surfaces may differ and yet count as tied.</summary>
    const double Rounding = 1e-5;

    static readonly Algorithm[] Exact = [Algorithm.ScanLine, Algorithm.Watkins, Algorithm.Warnock];
    static readonly Algorithm[] Close = [Algorithm.Painter, Algorithm.Bsp, Algorithm.RayCast];

    [Law(60)]
    public void Scan_line_Watkins_and_Warnock_give_exactly_the_z_buffers_fragments(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        foreach (var algorithm in Exact)
        {
            var settings = tangle.View(anyPattern: algorithm == Algorithm.Warnock);
            var edges = tangle.OneOf(Enum.GetValues<EdgeStyle>());
            var coverage = tangle.Mixed().Resolve(settings with { Edges = edges }).Coverage;
            Assert.DoesNotContain(Samples(coverage.DepthResolve(algorithm)), sample => sample.Expected != sample.Found);
        }
    }

    [Law(100)]
    public void They_do_so_where_rounding_alone_decides(Seed seed)
    {
        foreach (var algorithm in Exact)
        {
            var coverage = new Tangle(seed.Item).WithinRounding(anyPattern: algorithm == Algorithm.Warnock);
            Assert.DoesNotContain(Samples(coverage.DepthResolve(algorithm)), sample => sample.Expected != sample.Found);
        }
    }

    [Law(80)]
    public void Painter_BSP_and_rays_differ_only_within_a_128th_of_a_pixel_of_an_edge_or_a_tie(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        var coverage = tangle.OneOf(tangle.Mixed(), tangle.Piercing()).Resolve(tangle.View(anyPattern: true)).Coverage;
        foreach (var algorithm in Close)
            AssertClose(coverage.DepthResolve(algorithm), algorithm);
    }

    /// <summary>The middle row of samples lies in the plane of a face, which cuts the two that overlap there.</summary>
    [Fact]
    public void A_BSP_cut_that_is_seen_edge_on_leaves_no_seam() =>
        Painter_BSP_and_rays_differ_only_within_a_128th_of_a_pixel_of_an_edge_or_a_tie(Seed.NewDoNotSize(1918005177));

    [Law(60)]
    public void The_painter_ends_even_where_rounding_alone_decides(Seed seed) => AssertClose(
        new Tangle(seed.Item).WithinRounding(anyPattern: true).DepthResolve(Algorithm.Painter), Algorithm.Painter);

    [Law(30)]
    public void On_piercing_triangles_they_differ_at_two_pixels_in_a_thousand_at_most(Seed seed)
    {
        var settings =
            new RenderSettings { Viewport = new(100, 100), Sampling = Sampling.Center, Culling = Culling.None };
        var visibility = new Tangle(seed.Item).Piercing().Resolve(settings);
        var expected = visibility.Surfaces().ToArray();

        Assert.Contains(expected, surface => surface != SurfaceId.None);
        foreach (var found in Close.Select(each => visibility.Coverage.DepthResolve(each).Surfaces().ToArray()))
            Assert.InRange(expected.Where((surface, pixel) => surface != found[pixel]).Count(), 0, 20);
    }

    [Law(20)]
    public void One_BSP_tree_serves_every_eye(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        var world = tangle.Piercing().ModelTransform();
        var tree = new BspTree(world);
        for (int view = 0; view < 4; view++)
            AssertClose(world.Resolve(tangle.View(anyPattern: true)).Coverage.DepthResolve(tree), Algorithm.Bsp);
    }

    [Law(40)]
    public void Splitting_neither_loses_nor_adds_area(Seed seed)
    {
        static double Area(IReadOnlyList<Point3> p) =>
            Enumerable.Range(2, p.Count - 2).Sum(i => (p[i - 1] - p[0]).Cross(p[i] - p[0]).Length) / 2;
        var world = new Tangle(seed.Item).Piercing().ModelTransform();
        var screen = world.Resolve(new() { Viewport = new(50, 50) }).Coverage.Screen;
        var (tree, order) = (new BspTree(world), Painter.Order(screen));
        var pieces = tree.FarToNear(new(screen.Clip.Eye.Camera, screen.Clip.Projection)).ToList();

        Assert.Equal(world.TriangleCount() + tree.Splits, pieces.Count);
        Assert.Equal(world.Area(), pieces.Sum(piece => Area(piece.Corners)), 1e-4);
        Assert.Equal(screen.Triangles.Count() + order.Splits, order.Polygons.Length);
        Assert.Equal(
            screen.Triangles.Sum(each => ScreenTriangle.Turn(each.A, each.B, each.C.X, each.C.Y)) / 2.0 / 256 / 256,
            order.Polygons.Sum(polygon => Area([.. polygon.Corners.Select(p => new Point3(p.X, p.Y, 0))])),
            1e-6);
    }

    [Law(20)]
    public void Under_every_algorithm_a_region_is_a_crop(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        var (scene, part) = (tangle.Mixed(), tangle.View(anyPattern: false) with { Sampling = Sampling.Center });
        var whole = part with { Viewport = new(part.Viewport.Width, part.Viewport.Height) };
        foreach (var algorithm in Exact.Concat(Close))
        {
            Assert.Equal(
                scene.Resolve(whole with { Algorithm = algorithm }).Surfaces().Crop(part.Viewport.Region),
                scene.Resolve(part with { Algorithm = algorithm }).Surfaces());
        }
    }

    static void AssertClose(Visibility visibility, Algorithm algorithm)
    {
        var pieces = visibility.Coverage.Screen.Triangles.ToLookup(triangle => triangle.Surface);
        var differing = Samples(visibility).Where(each => each.Expected.Surface != each.Found.Surface);
        foreach (var (x, y, expected, found) in differing)
        {
            ScreenTriangle[] both = [.. pieces[expected.Surface], .. pieces[found.Surface]];
            ScreenTriangle[] covering = [.. both.Where(triangle => triangle.Covers(x, y))];
            bool isTie = covering is [var a, var b]
                && Math.Abs(a.NearnessAt(x, y) - b.NearnessAt(x, y)) <= Leeway(a) + Leeway(b);
            bool isEdgeOn = found != Fragment.None && !pieces.Contains(found.Surface);
            bool isAtEdge = isEdgeOn || both.Any(triangle => IsNearAnEdge(triangle, new(x, y)));
            bool isExcused = isTie || (isAtEdge && algorithm != Algorithm.Painter);
            Assert.True(isExcused, $"{algorithm} finds {found}, not {expected}, at {x}, {y}.");
        }
    }

    /// <summary>How much a triangle's nearness changes within the tolerance.</summary>
    static double Leeway(ScreenTriangle triangle)
    {
        static Point3 Place(ScreenVertex v) => new(v.X, v.Y, v.Nearness);
        var normal = Plane3.Through(Place(triangle.A), Place(triangle.B), Place(triangle.C)).Normal;
        return Steps * double.Hypot(normal.X, normal.Y) / Math.Abs(normal.Z)
            + Rounding * Math.Max(triangle.A.Nearness, Math.Max(triangle.B.Nearness, triangle.C.Nearness));
    }

    static bool IsNearAnEdge(ScreenTriangle triangle, Point2 place)
    {
        bool IsNear(ScreenVertex a, ScreenVertex b) =>
            new Piece(new(a.X, a.Y), new(b.X, b.Y)).DistanceTo(place) <= Steps;
        return IsNear(triangle.A, triangle.B) || IsNear(triangle.B, triangle.C) || IsNear(triangle.C, triangle.A);
    }

    /// <summary>Each sample's place, with what the z-buffer finds there and what the other algorithm did.</summary>
    static List<(int X, int Y, Fragment Expected, Fragment Found)> Samples(Visibility other)
    {
        var (coverage, area, layout) = (other.Coverage, other.Coverage.Area, other.Coverage.Sampling.Layout);
        using var zBuffer = new TileDriver(coverage.DepthResolve(), layout, Execution.Serial);
        zBuffer.Resolve(coverage.Screen.Viewport.Region, AlphaTest.Never, layout.Padding);
        return
        [
            .. from sample in Enumerable.Range(0, layout.Count)
            from y in Enumerable.Range(area.Y, area.Height)
            from x in Enumerable.Range(area.X, area.Width)
            let place = coverage.Sampling.Locate(x, y, sample)
            let expected = zBuffer.Buffer.FragmentAt(zBuffer.Buffer.Planes.IndexOf(x, y, sample))
            select (place.X, place.Y, expected, other.Given[sample][x - area.X, y - area.Y]),
        ];
    }
}

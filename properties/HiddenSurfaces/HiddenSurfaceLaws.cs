using Pure.Pipeline.Internal.HiddenSurfaces.Faces;
using Pure.Pipeline.Internal.HiddenSurfaces.Painter;
using static Pure.Properties.Algorithms;
using Algorithm = Pure.Pipeline.HiddenSurfaceAlgorithm;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.Properties;

public sealed class HiddenSurfaceLaws
{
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
        var tree = new BspTree(world);
        var order = Painter.Order(screen);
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
        var scene = tangle.Mixed();
        var part = tangle.View(anyPattern: false) with { Sampling = Sampling.Center };
        var whole = part with { Viewport = new(part.Viewport.Width, part.Viewport.Height) };
        foreach (var algorithm in Exact.Concat(Close))
        {
            Assert.Equal(
                scene.Resolve(whole with { Algorithm = algorithm }).Surfaces().Crop(part.Viewport.Region),
                scene.Resolve(part with { Algorithm = algorithm }).Surfaces());
        }
    }

    /// <summary>Law 7: whatever a caller does to the triangles, each algorithm draws what it is given.</summary>
    [Law(60)]
    public void Every_algorithm_draws_the_triangles_that_it_is_given(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        var world = tangle.OneOf(tangle.Mixed(), tangle.Piercing()).ModelTransform();
        var settings = tangle.View(anyPattern: false);
        var coverage = tangle.Changed(world.Resolve(settings).Coverage.Screen).Rasterize(settings.Sampling);

        foreach (var algorithm in Exact.Append(Algorithm.ZBuffer))
            Assert.DoesNotContain(Samples(coverage.DepthResolve(algorithm)), sample => sample.Expected != sample.Found);
        foreach (var algorithm in Close)
            AssertClose(coverage.DepthResolve(algorithm), algorithm);
        AssertClose(coverage.DepthResolve(new BspTree(world)), Algorithm.Bsp);
    }

    [Law(40)]
    public void Occlusion_culling_keeps_every_face_that_shows(Seed seed)
    {
        var tangle = new Tangle(seed.Item);
        var coverage =
            tangle.OneOf(tangle.Mixed().Resolve(tangle.View(anyPattern: true)).Coverage, tangle.WithinRounding(true));
        var kept = OcclusionCulling.Unhidden(ScreenFace.AllOf(coverage.Screen, default), new(coverage), default);
        var culled = new ScreenScene(coverage.Screen.Clip, coverage.Screen.Viewport, kept.Select(f => f.Triangle));
        Assert.Equal<PixelMap<Fragment>>(
            coverage.DepthResolve().NearestOpaque(),
            culled.Rasterize(coverage.Sampling).DepthResolve().NearestOpaque());
    }

    /// <summary>Paints the public order with no look at depth, as a viewer would.</summary>
    [Law(30)]
    public void The_painters_order_is_right_wherever_one_looks(Seed seed)
    {
        var coverage = new Tangle(seed.Item).Piercing()
            .Resolve(new() { Viewport = new(40, 40), Sampling = Sampling.Center }).Coverage;
        static bool Holds(PaintedPolygon polygon, double x, double y) => polygon.Corners.Index().All(corner =>
        {
            var from = corner.Item;
            var to = polygon.Corners[(corner.Index + 1) % polygon.Corners.Length];
            return (to.X - from.X) * (y - from.Y) >= (to.Y - from.Y) * (x - from.X);
        });

        var print = new SmallPrint(coverage.Screen);
        var samples = Samples(coverage.DepthResolve());
        foreach (var order in new[] { Painter.Order(coverage.Screen), Painter.Order(coverage) })
        {
            foreach (var (x, y, (expected, _), _) in samples)
            {
                var found = order.Polygons.LastOrDefault(each => Holds(each, x / 256.0, y / 256.0))?.Surface
                    ?? SurfaceId.None;
                Assert.True(found == expected || print.IsTie(expected, found, x, y) || print.IsAtAnEdge(found, x, y));
            }
        }
    }

    static void AssertClose(Visibility visibility, Algorithm algorithm)
    {
        var screen = visibility.Coverage.Screen;
        var print = new SmallPrint(screen);
        foreach (var (x, y, expected, found) in Samples(visibility).Where(each => each.Expected != each.Found))
        {
            // Only a ray can meet a face that has no area on the screen, and only if the screen is not a caller's.
            bool isAtEdge = print.IsAtAnEdge(expected.Surface, x, y) || print.IsAtAnEdge(found.Surface, x, y)
                || (algorithm == Algorithm.RayCast && !screen.IsGiven && print.IsEdgeOn(found.Surface, x, y));
            bool isTie = expected.Surface == found.Surface
                ? Math.Abs(expected.Nearness - found.Nearness) <= print.Triangles[found.Surface].Max(SmallPrint.Leeway)
                : print.IsTie(expected.Surface, found.Surface, x, y);
            bool isThere = found == Fragment.None || print.Triangles.Contains(found.Surface) || !screen.IsGiven;
            bool isExcused = isThere && (isTie || (isAtEdge && algorithm != Algorithm.Painter));
            Assert.True(isExcused, $"{algorithm} finds {found}, not {expected}, at {x}, {y}.");
        }
    }

    /// <summary>Each sample's place, with what is there by brute force and what an algorithm finds.</summary>
    static List<(int X, int Y, Fragment Expected, Fragment Found)> Samples(Visibility visibility)
    {
        var coverage = visibility.Coverage;
        var area = coverage.Area;
        var triangles = coverage.Screen.Triangles.ToList();
        return
        [
            .. from found in visibility.NearestOpaque().Index()
               let expected = ZBuffer.Nearest(coverage.Screen, triangles, area, coverage.Sampling, found.Index)
               from pixel in area.Pixels()
               let place = coverage.Sampling.Locate(pixel.X, pixel.Y, found.Index)
               let x = pixel.X - area.X
               let y = pixel.Y - area.Y
               select (place.X, place.Y, expected[x, y], found.Item[x, y]),
        ];
    }
}

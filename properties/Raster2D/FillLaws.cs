using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.PlaneShapes;

namespace Pure.Properties;

public class FillLaws
{
    [Law(60)]
    public Property The_three_tests_agree_on_a_convex_polygon() => ForAll(Hulls.Select(Outline), hull =>
        Assert.All(Grid, pixel => Assert.Equal(
            (Holds(hull, pixel.Center), Holds(hull, pixel.Center)),
            (PointInPolygon.ByHalfPlanes(hull, pixel.Center), PointInPolygon.ByAngles(hull, pixel.Center)))));

    [Law]
    public Property Angles_and_crossings_agree_on_a_concave_polygon() => ForAll(Stars.Select(Outline), star =>
        Assert.All(
            Grid, pixel => Assert.Equal(Holds(star, pixel.Center), PointInPolygon.ByAngles(star, pixel.Center))));

    [Law(300)]
    public Property The_scan_line_fill_of_any_polygon_is_what_the_crossing_count_holds() =>
        ForAll(Tangles.Zip(Gen.Elements(1.0, 0.75)), given =>
        {
            var polygon = new Polygon2(given.Item1.Select(p => new Point2(p.X * given.Item2, p.Y * given.Item2)));
            Assert.Equal(Inside(polygon), ScanLineFill.Runs(polygon).SelectMany(run => run.Pixels()));
        });

    [Law(300)]
    public Property The_integer_fill_is_what_the_crossing_count_holds() => ForAll(Stars, star =>
        Assert.Equal(Inside(Outline(star)), IntegerFill.Runs(star).SelectMany(run => run.Pixels())));

    [Law(200)]
    public Property The_triangles_of_a_fan_share_no_pixel_and_leave_none_out() => ForAll(Stars, star => Assert.Equal(
        IntegerFill.Runs(star).SelectMany(run => run.Pixels()),
        star.SelectMany((vertex, i) => IntegerFill.Runs([default, vertex, star[(i + 1) % star.Length]]))
            .SelectMany(run => run.Pixels()).OrderBy(pixel => (pixel.Y, pixel.X))));

    [Law(200)]
    public Property A_seed_fill_finds_once_each_pixel_that_a_walk_can_reach() =>
        ForAll(Gen.Elements(true, true, false).ArrayOf(144).Zip(Gen.Elements(Enum.GetValues<Connectivity>())), given =>
        {
            var (open, connectivity) = given;
            var waiting = Enumerable.Range(0, 144).Where(i => open[i]).Select(i => new Pixel(i % 12, i / 12)).ToList();
            var reached = waiting.Where(pixel => pixel == new Pixel(5, 5)).ToList();
            double step = connectivity == Connectivity.Four ? 1 : 1.5;
            for (int i = 0; i < reached.Count; i++)
                reached.AddRange(
                    [.. waiting.Where(p => p.Center.DistanceTo(reached[i].Center) <= step).Except(reached)]);
            Assert.Equal(
                reached.OrderBy(pixel => (pixel.Y, pixel.X)),
                SeedFill.Runs(new PixelMap<bool>(12, 12, open), new(5, 5), connectivity)
                    .SelectMany(run => run.Pixels()).OrderBy(pixel => (pixel.Y, pixel.X)));
        });

    static bool Holds(Polygon2 polygon, Point2 point) =>
        IsOnOutline(polygon, point) || PointInPolygon.ByCrossings(polygon, point);

    static IEnumerable<Pixel> Inside(Polygon2 polygon) =>
        Grid.Where(pixel => PointInPolygon.ByCrossings(polygon, pixel.Center));
}

using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.PlaneShapes;

namespace Pure.Properties;

public class WindowClippingLaws
{
    static Gen<(Segment2 Segment, Bounds2 Window)> Cases =>
        from points in Gen.OneOf(Pixels.Select(pixel => pixel.Center).ArrayOf(4), Points.ArrayOf(4))
        select (new Segment2(points[0], points[1]), new Bounds2(
            new(Math.Min(points[2].X, points[3].X), Math.Min(points[2].Y, points[3].Y)),
            new(Math.Max(points[2].X, points[3].X), Math.Max(points[2].Y, points[3].Y))));

    [Law(3000)]
    public Property Cohen_Sutherland_and_Liang_Barsky_agree() => ForAll(Cases, given => Assert.Equal(
        CohenSutherland.Clip(given.Segment, given.Window).ToArray(),
        LiangBarsky.Clip(given.Segment, given.Window).ToArray(),
        (a, b) => a.From.DistanceTo(b.From) + a.To.DistanceTo(b.To) < 1e-9));

    [Law(500)]
    public Property A_clipped_segment_stays_inside_keeps_what_was_inside_and_is_final() => ForAll(Cases, given =>
    {
        var (segment, window) = given;
        foreach (var clip in new[] { CohenSutherland.Clip, LiangBarsky.Clip })
        {
            var kept = clip(segment, window).ToArray();
            Assert.All(kept, part => Assert.True(window.Contains(part.From) && window.Contains(part.To)));
            Assert.All(kept, part => Assert.Equal(part, Assert.Single(clip(part, window))));
            Assert.All(
                Enumerable.Range(0, 16).Select(i => segment.From.Lerp(segment.To, i / 16.0)).Where(window.Contains),
                inside => Assert.InRange(Distance(Assert.Single(kept), inside), 0, 1e-9));
        }
    });

    [Law(200)]
    public Property A_clipped_polygon_holds_the_points_that_both_it_and_the_window_held() =>
        ForAll(Tangles.Select(Outline).Zip(Hulls.Select(Outline)), given =>
        {
            var (polygon, window) = given;
            var clipped = SutherlandHodgman.Clip(polygon, window);
            Assert.All(Grid.Select(pixel => new Point2(pixel.X + 1 / Math.PI, pixel.Y + 1 / Math.E)), point =>
                Assert.Equal(
                    PointInPolygon.ByCrossings(polygon, point) && PointInPolygon.ByCrossings(window, point),
                    PointInPolygon.ByCrossings(clipped, point)));
            Assert.Equal(clipped.SignedArea, SutherlandHodgman.Clip(clipped, window).SignedArea, 1e-9);
        });
}

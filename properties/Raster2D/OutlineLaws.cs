using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.PlaneShapes;

namespace Pure.Properties;

public class OutlineLaws
{
    static Gen<(Pixel From, Pixel To)> Ends =>
        from ends in Pixels.Two()
        from stretch in Gen.Elements(1, 1, 37)
        select (ends.Item1, new Pixel(ends.Item2.X * stretch, ends.Item2.Y * stretch));

    static Gen<(Segment2 Line, double Width)> Strokes =>
        from ends in Gen.OneOf(Points, Pixels.Select(pixel => pixel.Center)).Two()
        from width in Gen.Elements(0.3, 1, 2.5)
        where ends.Item1 != ends.Item2
        select (new Segment2(ends.Item1, ends.Item2), width);

    [Law(500)]
    public Property A_Bresenham_line_is_connected_minimal_and_within_half_a_pixel() => ForAll(Ends, ends =>
    {
        var (from, to) = ends;
        var line = RasterLine.Bresenham(from, to);
        Assert.Equal((from, to, Chessboard(from, to) + 1), (line[0], line[^1], line.Length));
        Assert.All(line.Zip(line.Skip(1), Chessboard), step => Assert.Equal(1, step));
        Assert.All(line, pixel => Assert.True(2 * Miss(from, to, pixel) <= Chessboard(from, to)));
    });

    [Law(500)]
    public Property A_four_connected_line_is_minimal_and_touches_each_of_its_pixels() => ForAll(Ends, ends =>
    {
        var (from, to) = ends;
        var line = RasterLine.Bresenham(from, to, Connectivity.Four);
        Assert.Equal((from, to, Taxicab(from, to) + 1), (line[0], line[^1], line.Length));
        Assert.All(line.Zip(line.Skip(1), Taxicab), step => Assert.Equal(1, step));
        Assert.All(line, pixel => Assert.True(2 * Miss(from, to, pixel) <= Taxicab(from, to)));
    });

    [Law(500)]
    public Property Both_algorithms_give_the_same_pixels_from_either_end() => ForAll(Ends, ends =>
        Assert.All(Enum.GetValues<Connectivity>(), connectivity =>
        {
            var line = RasterLine.Bresenham(ends.From, ends.To, connectivity).ToArray();
            Assert.Equal(line, RasterLine.Dda(ends.From, ends.To, connectivity));
            Assert.Equal(line, RasterLine.Bresenham(ends.To, ends.From, connectivity).Reverse());
        }));

    [Law]
    public Property A_circle_is_a_closed_chain_within_half_a_pixel() => ForAll(Gen.Choose(1, 200), radius =>
    {
        var circle = Midpoint.Circle(new(3, -4), radius);
        Assert.All(circle.Zip([.. circle.Skip(1), circle[0]], Chessboard), step => Assert.Equal(1, step));
        Assert.All(circle, pixel => Assert.Equal(radius, pixel.Center.DistanceTo(new(3, -4)), 0.5));
    });

    [Law(500)]
    public Property An_ellipse_joins_its_tips_by_pixels_that_the_curve_touches() =>
        ForAll(Gen.OneOf(Gen.Choose(1, 5), Gen.Choose(1, 90)).Two(), radii =>
        {
            var (a, b) = radii;
            double Level(double x, double y) => x * x * b * b + y * y * a * a - a * a * b * b;
            var quadrant = Midpoint.Ellipse(default, a, b).Where(pixel => pixel is { X: >= 0, Y: >= 0 }).ToArray();
            Assert.Equal((new Pixel(0, b), new Pixel(a, 0)), (quadrant[0], quadrant[^1]));
            Assert.All(quadrant.Zip(quadrant.Skip(1), Chessboard), step => Assert.Equal(1, step));
            Assert.All(quadrant, p =>
                Assert.InRange(0, Level(Math.Max(p.X - 0.5, 0), Math.Max(p.Y - 0.5, 0)), Level(p.X + 0.5, p.Y + 0.5)));
        });

    [Law]
    public Property The_coverage_of_a_smooth_line_sums_to_its_area() => ForAll(Strokes, stroke => Assert.Equal(
        stroke.Line.Length * stroke.Width, SmoothLine.ByArea(stroke.Line, stroke.Width).Sum(p => p.Coverage), 1e-6));

    [Law(25)]
    public Property Weighted_area_is_what_fine_samples_of_a_cone_give() => ForAll(Strokes, stroke =>
    {
        var (from, to) = stroke.Line;
        double length = stroke.Line.Length;
        bool IsOnStroke(Point2 p) => Math.Abs(Point2.Turn(from, to, p)) / length < stroke.Width / 2
            && ((p.X - from.X) * (to.X - from.X) + (p.Y - from.Y) * (to.Y - from.Y)) / length / length is > 0 and < 1;

        // A sunflower's seeds are even, and line up with no edge.
        const int Seeds = 4000;
        var seeds = Enumerable.Range(0, Seeds)
            .Select(i => (R: Math.Sqrt((i + 0.5) / Seeds), At: Math.SinCos(i * 2.399963))).ToArray();
        Assert.All(SmoothLine.ByWeightedArea(stroke.Line, stroke.Width), covered => Assert.Equal(
            seeds.Where(s => IsOnStroke(new(covered.Pixel.X + s.R * s.At.Cos, covered.Pixel.Y + s.R * s.At.Sin)))
                .Sum(s => 3 * (1 - s.R) / Seeds),
            covered.Coverage,
            0.01));
    });

    [Law]
    public Property Gupta_Sproull_gives_the_weighted_area_of_an_endless_line() =>
        ForAll(Pixels.Two().Where(ends => ends.Item1 != ends.Item2), ends =>
        {
            var from = ends.Item1.Center;
            var to = ends.Item2.Center;
            var exact = SmoothLine.ByWeightedArea(new(from.Lerp(to, -2), from.Lerp(to, 3))).ToLookup(p => p.Pixel);
            var line = SmoothLine.GuptaSproull(ends.Item1, ends.Item2);
            Assert.All(line, p => Assert.Equal(exact[p.Pixel].Sum(same => same.Coverage), p.Coverage, 0.002));
            Assert.Empty(RasterLine.Bresenham(ends.Item1, ends.Item2).Except(line.Select(p => p.Pixel)));
        });

    static int Chessboard(Pixel a, Pixel b) => Math.Max(Math.Abs(a.X - b.X), Math.Abs(a.Y - b.Y));

    static int Taxicab(Pixel a, Pixel b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y);

    static double Miss(Pixel from, Pixel to, Pixel pixel) =>
        Math.Abs(Point2.Turn(from.Center, to.Center, pixel.Center));
}

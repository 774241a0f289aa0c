namespace Pure.Tests;

public class WindowClippingTests
{
    static readonly Bounds2 Window = new(new(0, 0), new(10, 6));

    [Theory]
    [InlineData(5, 3, 0b0000)]
    [InlineData(10, 0, 0b0000)]
    [InlineData(-1, 3, 0b0001)]
    [InlineData(11, 3, 0b0010)]
    [InlineData(5, -1, 0b0100)]
    [InlineData(5, 7, 0b1000)]
    [InlineData(-1, 7, 0b1001)]
    [InlineData(11, -1, 0b0110)]
    public void A_code_has_a_bit_for_each_side_that_the_point_is_beyond(double x, double y, int code)
    {
        Assert.Equal(code, (int)CohenSutherland.Code(new Point2(x, y), Window));
        Assert.Equal(code == 0, Window.Contains(new(x, y)));
    }

    [Fact]
    public void Space_adds_two_bits()
    {
        var box = new Bounds(new(0, 0, 0), new(2, 2, 2));
        Assert.Equal(0b010001, (int)CohenSutherland.Code(new Point3(-1, 1, -1), box));
        Assert.Equal(0b100000, (int)CohenSutherland.Code(new Point3(1, 1, 3), box));
        Assert.Equal(
            (new Point3(0.5, 1, 0), new Point3(1.5, 1, 2)),
            Assert.Single(CohenSutherland.Clip(new(0, 1, -1), new(2, 1, 3), box)));
    }

    [Theory]
    [InlineData("(1,1) (9,5)", "(1,1) (9,5)")]
    [InlineData("(-4,-1) (12,7)", "(0,1) (10,6)")]
    [InlineData("(12,7) (-4,-1)", "(10,6) (0,1)")]
    [InlineData("(-3,6) (13,6)", "(0,6) (10,6)")]
    [InlineData("(-1,1) (1,-1)", "(0,0) (0,0)")]
    [InlineData("(-4,-2) (17,1)", "(10,0) (10,0)")]
    [InlineData("(4,4) (4,4)", "(4,4) (4,4)")]
    [InlineData("(-3,1) (1,-3)", "")]
    [InlineData("(11,0) (11,5)", "")]
    public void Both_clippers_keep_what_is_inside(string given, string kept)
    {
        var segment = Written.Polygon(given).Edges.First();
        var expected = Written.Polygon(kept).Edges.Take(1);
        Assert.Equal(expected, CohenSutherland.Clip(segment, Window).ToArray());
        Assert.Equal(expected, LiangBarsky.Clip(segment, Window).ToArray());
    }

    [Theory]
    [InlineData(double.NaN, 10)]
    [InlineData(double.PositiveInfinity, 10)]
    [InlineData(5, -1)]
    public void Nothing_is_kept_of_a_segment_that_is_not_finite_or_by_an_empty_window(double x, double right)
    {
        var segment = new Segment2(new(-5, 1), new(x, 2));
        var window = new Bounds2(default, new(right, 6));
        Assert.True(CohenSutherland.Clip(segment, window).IsNone);
        Assert.True(LiangBarsky.Clip(segment, window).IsNone);
    }

    [Fact]
    public void Each_pass_cuts_by_one_edge_of_the_window() => Assert.Equal(
        [
            Written.Polygon("(12,0) (12,2) (4,10) (4,0)"),
            Written.Polygon("(10,4) (4,10) (4,0) (10,0)"),
            Written.Polygon("(10,4) (8,6) (4,6) (4,0) (10,0)"),
            Written.Polygon("(10,4) (8,6) (4,6) (4,0) (10,0)"),
        ],
        SutherlandHodgman.Passes(Written.Polygon("(4,-2) (12,-2) (12,2) (4,10)"), Window.ToPolygon()).ToArray());

    [Fact]
    public void A_polygon_outside_the_window_leaves_nothing() =>
        Assert.Empty(SutherlandHodgman.Clip(Written.Polygon("(20,0) (30,0) (20,5)"), Window.ToPolygon()).Vertices);

    [Fact]
    public void A_concave_window_is_refused() => Assert.Throws<ArgumentException>(() =>
        SutherlandHodgman.Clip(Window.ToPolygon(), Written.Polygon("(0,0) (2,1) (1,2) (2,3) (0,3)")));
}

namespace Pure.Tests;

public class OutlineTests
{
    [Theory]
    [InlineData(Connectivity.Eight, "(0,0) (1,0) (2,1) (3,1) (4,2) (5,2)")]
    [InlineData(Connectivity.Four, "(0,0) (1,0) (1,1) (2,1) (3,1) (4,1) (4,2) (5,2)")]
    [InlineData(Connectivity.Eight, "(1,1) (1,0) (0,-1) (0,-2)")]
    [InlineData(Connectivity.Four, "(3,3)")]
    public void A_line_takes_the_pixels_nearest_to_it(Connectivity connectivity, string text)
    {
        var pixels = Written.Pixels(text);
        Assert.Equal(pixels, RasterLine.Dda(pixels[0], pixels[^1], connectivity));
        Assert.Equal(pixels, RasterLine.Bresenham(pixels[0], pixels[^1], connectivity));
    }

    [Fact]
    public void A_circle_of_radius_ten_starts_as_in_the_textbook() => Assert.Equal(
        Written.Pixels("(0,10) (1,10) (2,10) (3,10) (4,9) (5,9) (6,8) (7,7)"), Midpoint.Circle(default, 10).Take(8));

    [Fact]
    public void An_ellipse_of_eight_by_six_starts_as_in_the_textbook() => Assert.Equal(
        Written.Pixels("(0,6) (1,6) (2,6) (3,6) (4,5) (5,5) (6,4) (7,3) (8,2) (8,1) (8,0)"),
        Midpoint.Ellipse(default, 8, 6).Take(11));

    [Fact]
    public void Curves_with_no_radius_are_a_pixel_or_a_line()
    {
        Assert.Equal(new(4, 5), Assert.Single(Midpoint.Circle(new(4, 5), 0)));
        Assert.Equal(Written.Pixels("(0,1) (0,0) (0,-1)"), Midpoint.Ellipse(default, 0, 1));
        Assert.Equal(Written.Pixels("(0,0) (1,0) (-1,0)"), Midpoint.Ellipse(default, 1, 0));
    }

    [Fact]
    public void A_level_line_between_two_rows_covers_half_of_each() => Assert.Equal(
        Written.Pixels("(1,0) (2,0) (1,1) (2,1)").Select(pixel => new CoveredPixel(pixel, 0.5)),
        SmoothLine.ByArea(new(new(0.5, 0.5), new(2.5, 0.5))));

    [Fact]
    public void A_line_through_a_pixel_has_the_volume_of_the_cone_between_two_cuts()
    {
        // The cone beyond a cut at h holds (acos h − 2h·√(1 − h²) + h³·acosh(1/h)) / π.
        double beyond = (Math.Acos(0.5) - Math.Sqrt(0.75) + Math.Acosh(2) / 8) / Math.PI;
        Assert.All(
            [SmoothLine.GuptaSproull(new(0, 0), new(8, 0)), SmoothLine.ByWeightedArea(new(new(0, 0), new(8, 0)))],
            line => Assert.Equal(
                [beyond, 1 - 2 * beyond, beyond],
                line.Where(covered => covered.Pixel.X == 4).Select(covered => covered.Coverage),
                (a, b) => Math.Abs(a - b) < 1e-12));
    }

    [Fact]
    public void Shapes_that_could_not_be_finished_are_refused()
    {
        Assert.ThrowsAny<ArgumentException>(() => RasterLine.Bresenham(new(int.MinValue, 0), new(int.MaxValue, 0)));
        Assert.ThrowsAny<ArgumentException>(() => Midpoint.Circle(default, -1));
        Assert.ThrowsAny<ArgumentException>(() => SmoothLine.ByArea(new(default, new(1, 1)), double.NaN));
        Assert.ThrowsAny<ArgumentException>(() => ScanLineFill.Runs(new(default, new(1, 0), new(0, double.NaN))));
    }
}

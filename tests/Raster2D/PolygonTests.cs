namespace Pure.Tests;

public class PolygonTests
{
    const string Star = "(0,10) (-6,-8) (10,3) (-10,3) (6,-8)";

    [Theory]
    [InlineData("(0,0) (2,1) (2,3) (0,3)", "6 4 4 6", true)]
    [InlineData("(0,0) (2,1) (1,2) (2,3) (0,3)", "6 3 -2 2 6", false)]
    public void The_turns_tell_whether_a_polygon_is_convex(string vertices, string turns, bool isConvex)
    {
        var polygon = Written.Polygon(vertices);
        Assert.Equal(Written.Numbers(turns).Select(turn => (double)turn), polygon.Turns);
        Assert.Equal(isConvex, polygon.IsConvex);
        Assert.Equal(Winding.CounterClockwise, polygon.Winding);
        Assert.Equal(Winding.Clockwise, new Polygon2(polygon.Vertices.Reverse()).Winding);
    }

    [Theory]
    [InlineData(Star, false)]
    [InlineData("(0,0) (2,1) (1,2) (1,2) (2,3) (0,3)", false)]
    [InlineData("(0,0) (4,0) (2,0) (4,0) (0,4)", false)]
    [InlineData("(0,0) (1,1) (2,2)", false)]
    [InlineData("", false)]
    [InlineData("(0,0) (1,0) (2,0) (2,0) (0,2)", true)]
    public void Stars_spikes_and_repeats_do_not_fool_the_convexity_test(string vertices, bool isConvex) =>
        Assert.Equal(isConvex, Written.Polygon(vertices).IsConvex);

    [Fact]
    public void The_heart_of_a_star_is_inside_by_angles_and_outside_by_crossings()
    {
        Assert.True(PointInPolygon.ByAngles(Written.Polygon(Star), default));
        Assert.False(PointInPolygon.ByCrossings(Written.Polygon(Star), default));
    }

    [Fact]
    public void Polygons_compare_by_their_vertices() => Assert.Equal(Written.Polygon(Star), Written.Polygon(Star));
}

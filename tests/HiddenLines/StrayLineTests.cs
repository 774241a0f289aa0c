using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Tests;

public sealed class StrayLineTests
{
    [Fact]
    public void A_needle_that_stands_on_edge_in_a_flat_face_is_no_silhouette()
    {
        Point3 tip = new(0.2, 0.5, 0), below = new(1, 0.5, 0), above = new(1, 0.5 + 1e-6, 3e-5);
        Point3 a = new(0, 0, 0), b = new(1, 0, 0), c = new(1, 1, 0), d = new(0, 1, 0);
        var face = Drawn.Polygons(
            [a, b, tip], [b, below, tip], [tip, below, above], [tip, above, c], [tip, c, d], [tip, d, a]);

        (Drawn.From(Orbit.Front) with { CreaseAngle = 180 }).Draw(face).HasLengths(4, 0, 1e-3);
    }

    [Theory]
    [InlineData(0.8, true, 2)]
    [InlineData(0.8, false, 3)]
    [InlineData(3, true, 3)]
    public void Only_a_short_silhouette_that_leads_nowhere_is_pruned(double length, bool isSilhouette, int left)
    {
        PaperSegment[] segments =
        [
            new(new(0, 0), new(10, 0)), new(new(10, 0), new(20, 1)),
            new(new(10, 0), new(10, length)) { IsSilhouette = isSilhouette },
        ];

        Assert.Equal(segments[..left], Spurs.Prune(segments, new(0.001, new Pen(0.3)), Execution.Default));
    }

    [Fact]
    public void A_finely_cut_cone_is_drawn_as_a_true_one()
    {
        var drawing = Drawn.From(Orbit.Top).Draw(new Node(Shapes.Cone(1, 2, 5000)));

        drawing.HasLengths(2 * Math.PI, 0, 1e-3);
    }

    [Fact]
    public void A_face_that_pierces_a_fan_of_slivers_meets_it_in_a_line()
    {
        var cone = new Node(Shapes.Cone(1, 2, 2000));

        var drawing = Drawn.From(Orbit.Top).Draw(cone, new Node(Shapes.Plane(4, 4)));

        drawing.HasLengths(16 + Math.PI, 2 * Math.PI, 1e-3);
    }
}

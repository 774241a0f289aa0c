using System.Numerics;

namespace Pure.Tests;

public sealed class SolidDrawingTests
{
    const int Sides = 8;

    /// <summary>So coarse that its sides would be creases in a plain mesh.</summary>
    static readonly Mesh Cylinder =
        Shapes.Cylinder(1, 3, Sides) with { SolidFaces = [.. Enumerable.Repeat(0, Sides), 1, 2] };

    static readonly double Rim = Sides * 2 * Math.Sin(Math.PI / Sides);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cylinder_shows_its_rims_and_outlines_but_no_facet_or_seam(bool allEdges)
    {
        var drawing = (Drawn.From(Orbit.Front) with { AllEdges = allEdges }).Draw(new Node(Cylinder));

        drawing.HasLengths(2 * 3 + 2 * 2, 0);
    }

    [Fact]
    public void The_edges_of_a_picture_are_the_solids_own()
    {
        var lines = Assert.Single(new Scene(new Node(Cylinder)).ModelTransform().Wireframe().Instances).Mesh;

        Assert.Equal(
            2 * Rim,
            lines.Indices.Chunk(2).Sum(ends => Vector3.Distance(lines.Positions[ends[0]], lines.Positions[ends[1]])),
            1e-5);
    }

    [Theory]
    [InlineData(true, 13)]
    [InlineData(false, 10)]
    public void Tangent_edges_can_be_left_out(bool tangentEdges, double length)
    {
        var halves = Cylinder with { SolidFaces = [0, 0, 0, 0, 3, 3, 3, 3, 1, 2] };

        (Drawn.From(Orbit.Front) with { TangentEdges = tangentEdges }).Draw(new Node(halves)).HasLengths(length, 0);
        (Drawn.From(Orbit.Right) with { TangentEdges = tangentEdges }).Draw(new Node(halves)).HasLengths(10, 0);
    }

    [Fact]
    public void A_shallow_edge_between_two_faces_is_drawn_whatever_the_crease_angle()
    {
        var roof = Mesh.FromPolygons(
            [new(-1, 0, 0), new(0, 0, 0.05), new(0, 1, 0.05), new(-1, 1, 0)],
            [new(0, 0, 0.05), new(1, 0, 0), new(1, 1, 0), new(0, 1, 0.05)]);
        var settings = Drawn.From(Orbit.Front) with { TangentEdges = false };

        settings.Draw(new Node(roof)).HasLengths(6, 0);
        settings.Draw(new Node(roof with { SolidFaces = [0, 1] })).HasLengths(7, 0);
    }

    [Theory]
    [InlineData(10, 25)]
    [InlineData(77, 51)]
    public void The_outline_of_a_ball_is_one_loop_without_zigzags(double azimuth, double elevation)
    {
        var ball = Shapes.Sphere(1, 24);
        var solid = ball with { SolidFaces = [.. new int[ball.FaceCount]] };

        var drawing = Drawn.From(new(azimuth, elevation)).Draw(new Node(solid));

        var outline = Assert.Single(drawing.Visible);
        Assert.True(outline.IsClosed);
        Assert.InRange(outline.Length, 0.98 * 2 * Math.PI, 2 * Math.PI);
        Assert.Empty(drawing.Hidden);
    }

    [Fact]
    public void A_thin_wall_hides_the_outline_of_a_solid_within_it()
    {
        var sleeve = new Node(Cylinder).Transformed(Transform.Scale(1.05, 1.1, 1.05));

        var drawing = Drawn.From(new(10, 0)).Draw(sleeve, new Node(Cylinder));

        Assert.Equal(Drawn.From(new(10, 0)).Draw(sleeve).Visible.Length(), drawing.Visible.Length(), 1e-6);
    }
}

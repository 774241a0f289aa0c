using static Pure.Tests.Drawn;

namespace Pure.Tests;

public sealed class HiddenLineTests
{
    static readonly double IsometricEdge = Math.Sqrt(2.0 / 3);
    static readonly DrawingSettings Front = From(Orbit.Front), Isometric = From(Orbit.Isometric);

    [Fact]
    public void An_isometric_cube_shows_nine_edges_and_hides_three()
    {
        var drawing = Isometric.Draw(Cube);

        drawing.HasLengths(9 * IsometricEdge, 3 * IsometricEdge);
        Assert.Equal((9, 3), (drawing.Visible.SegmentCount(), drawing.Hidden.SegmentCount()));
    }

    [Fact]
    public void A_cube_from_the_front_is_one_square_with_nothing_under_it()
    {
        var drawing = Front.Draw(Cube);

        drawing.HasLengths(4, 0);
        Assert.Equal(5, Assert.Single(drawing.Visible).Points.Length);
        Assert.True(drawing.Visible[0].IsClosed);
    }

    [Fact]
    public void A_box_hides_the_corner_of_one_behind_it() =>
        Front.Draw(Cube, Cube.Moved(0.75, 0.5, -3)).HasLengths(8 - 0.75, 0.25 + 0.5);

    [Fact]
    public void A_bar_through_a_cube_shows_where_it_goes_in()
    {
        var bar = new Node(Shapes.Box(3, 0.5, 0.5));

        Front.Draw(Cube, bar).HasLengths(4 + 2 * 2.5, 2);

        // Of the bar, the near end shows 2 sides where it enters, 3 long edges and a whole face. The cube's outline
        // cuts the far end's long edges, and the near end covers parts of two of the cube's edges.
        double ofBar = 1 + 3 + 2 + (0.75 + 0.75 + 0.75 + 1);
        Assert.Equal((9 - 1 + ofBar) * IsometricEdge, Isometric.Draw(Cube, bar).Visible.Length(), 1e-6);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(5)]
    public void Two_sheets_that_cross_show_the_cut(double degrees)
    {
        var wall = new Node(Shapes.Plane(4, 4)).Transformed(Transform.Rotate(Vec3.UnitX, 90));
        var blade = new Node(Shapes.Plane(2, 1)).Transformed(Transform.Euler(90, degrees, 0));
        double half = Math.Cos(double.DegreesToRadians(degrees)) is > 1e-9 and var cosine ? cosine : 0;

        Front.Draw(wall, blade).HasLengths(16 + 1 + (half > 0 ? 1 + 2 * half : 0), half > 0 ? 1 + 2 * half : 0);
    }

    [Fact]
    public void A_ball_sunk_to_a_ring_of_its_own_edges_shows_that_ring()
    {
        var drawing = From(new(0, 40)).Draw(new Node(Shapes.Sphere(1, 64)), new Node(Shapes.Plane(8, 8)));

        // The sheet's border, the ball's outline, and an ellipse by Ramanujan's formula.
        double minor = Math.Sin(double.DegreesToRadians(40));
        double ellipse = Math.PI * (3 * (1 + minor) - Math.Sqrt((3 + minor) * (1 + 3 * minor)));
        Assert.Equal(16 + 16 * minor + 2 * Math.PI + ellipse, drawing.Visible.Length() + drawing.Hidden.Length(), 0.4);
    }

    [Fact]
    public void A_shaft_that_fits_its_sleeve_shows_no_facets() =>
        Front.Draw(new Node(Shapes.Cylinder(0.5, 3, 32)), new Node(Shapes.Cylinder(0.5, 1, 32))).HasLengths(8 + 2, 0);

    [Fact]
    public void Nor_does_one_whose_facets_differ_from_the_sleeves()
    {
        var drawing = Front.Draw(new Node(Shapes.Cylinder(0.5, 3, 32)), new Node(Shapes.Cylinder(0.5, 1, 20)));

        Assert.Equal(8 + 2, drawing.Visible.Length() + drawing.Hidden.Length(), 0.01);
    }

    [Fact]
    public void Two_pipes_of_one_size_cross_in_a_whole_X()
    {
        var pipe = new Node(Shapes.Cylinder(0.5, 3, 32));

        Front.Draw(pipe, pipe.Transformed(Transform.Rotate(Vec3.UnitZ, 90))).HasLengths(12 + 2 * Math.Sqrt(2), 4);
    }

    [Fact]
    public void Boxes_that_touch_share_one_line() => Front.Draw(Cube, Cube.Moved(1, 0, 0), Cube).HasLengths(7, 0);

    [Fact]
    public void A_line_behind_the_seam_of_two_boxes_stays_hidden()
    {
        var behind = new Node(Shapes.Box(1, 0.5, 1)).Moved(0, 0, -2);

        Front.Draw(Cube.Moved(0.5, 0, 0), Cube.Moved(-0.5, 0, 0), behind, behind.Moved(0.5, 0, -2))
            .HasLengths(7, 2 * 1.5 + 2 * 0.5);
    }

    [Fact]
    public void Loose_triangles_are_welded_whichever_way_they_wind()
    {
        var triangles =
            Loose(Shapes.Box()).Select((corners, index) => index % 3 == 0 ? [.. corners.Reverse()] : corners);

        Isometric.Draw(Polygons([.. triangles])).HasLengths(9 * IsometricEdge, 3 * IsometricEdge);
    }

    [Fact]
    public void Corners_that_miss_each_other_by_rounding_are_welded()
    {
        var random = new Random(1);
        Point3 Shaken(Point3 point) =>
            point + new Vec3(random.NextDouble(), random.NextDouble(), random.NextDouble()) * 1e-6;

        Isometric.Draw(Polygons([.. Loose(Shapes.Box()).Select(corners => corners.Select(Shaken).ToArray())]))
            .HasLengths(9 * IsometricEdge, 3 * IsometricEdge, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_T_junction_leaves_no_seam(bool isFilledBySliver)
    {
        Point3 a = new(0, 0, 0), b = new(3, 0, 0), c = new(3, 1, 0), d = new(0, 1, 0), onDiagonal = a.Lerp(c, 0.3);
        Point3[][] sliver = isFilledBySliver ? [[a, c, onDiagonal]] : [];

        Front.Draw(Polygons([[a, b, c], [a, onDiagonal, d], [onDiagonal, c, d], .. sliver])).HasLengths(8, 0);
    }

    [Fact]
    public void A_hairline_crack_is_closed_but_a_ribbon_as_thin_is_drawn()
    {
        static Point3[] Strip(double bottom, double top) =>
            [new(0, bottom, 0), new(1, bottom, 0), new(1, top, 0), new(0, top, 0)];

        Front.Draw(Polygons(Strip(0, 1), Strip(1.0001, 2))).HasLengths(6, 0, 1e-3);
        Front.Draw(Polygons(Strip(0, 1), Strip(2, 2.0001))).HasLengths(4 + 2, 0, 1e-3);
    }

    [Theory]
    [InlineData(3e-5, 0)]
    [InlineData(0, 1)]
    public void A_sliver_that_rounding_tilts_is_no_crease_but_a_low_step_is(double run, int creases)
    {
        Point2[] profile = [new(-1, 0), new(0, 0), new(run, 3e-5), new(1, 3e-5)];
        var strips = profile.Zip(profile[1..], (a, b) =>
            new Point3[] { new(a.X, 0, a.Y), new(b.X, 0, b.Y), new(b.X, 1, b.Y), new(a.X, 1, a.Y) });

        Front.Draw(Polygons(strips)).HasLengths(6 + creases, 0, 1e-3);
    }

    [Fact]
    public void A_sheet_seen_edge_on_is_one_segment()
    {
        var drawing = Front.Draw(new Node(Shapes.Plane(3, 2)));

        drawing.HasLengths(3, 0);
        Assert.Equal(1, drawing.Visible.SegmentCount());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(360.0 / 64)]
    public void A_cylinder_from_the_side_is_a_rectangle(double azimuth)
    {
        var drawing = From(new(azimuth, 0)).Draw(new Node(Shapes.Cylinder(1, 3, 32)));

        drawing.HasLengths(6 + 4 * Math.Cos(double.DegreesToRadians(azimuth)), 0);
        Assert.Equal(4, drawing.Visible.SegmentCount());
    }

    [Theory]
    [InlineData(29, 5)]
    [InlineData(30, 0)]
    public void An_edge_is_a_crease_only_above_the_angle(double angle, int creases) =>
        (Front with { CreaseAngle = angle }).Draw(new Node(Shapes.Cylinder(1, 3, 12))).HasLengths(10 + 3 * creases, 0);

    [Fact]
    public void All_edges_are_those_of_the_polygons_and_no_diagonal()
    {
        Point3[] ell = [new(0, 0, 0), new(2, 0, 0), new(2, 1, 0), new(1, 1, 0), new(1, 2, 0), new(0, 2, 0)];
        var tiles = Polygons(ell, [new(1, 1, 0), new(2, 1, 0), new(2, 2, 0), new(1, 2, 0)]);

        Front.Draw(tiles).HasLengths(8, 0);
        (Front with { AllEdges = true }).Draw(tiles).HasLengths(10, 0);
    }

    [Fact]
    public void The_diagonal_of_a_warped_polygon_is_no_crease()
    {
        Point3[] saddle = [new(0, 0, 0), new(1, 0, 0.5), new(1, 1, 0), new(0, 1, 0.5)];

        (Front with { CreaseAngle = 1 }).Draw(Polygons(saddle)).HasLengths(4, 0);
    }

    [Theory]
    [InlineData(HiddenLineMethod.Wireframe, HiddenLineStyle.None, 12, 0)]
    [InlineData(HiddenLineMethod.BackFaces, HiddenLineStyle.None, 9, 0)]
    [InlineData(HiddenLineMethod.BackFaces, HiddenLineStyle.Dashed, 9, 3)]
    [InlineData(HiddenLineMethod.Exact, HiddenLineStyle.None, 9, 0)]
    public void The_classic_views_of_a_cube(HiddenLineMethod method, HiddenLineStyle style, int full, int dashed) =>
        (Isometric with { Method = method, Hidden = style }).Draw(Cube)
            .HasLengths(full * IsometricEdge, dashed * IsometricEdge);

    [Fact]
    public void Removing_back_faces_keeps_the_same_edges_as_the_exact_method_even_in_a_mirror()
    {
        var settings = From(Orbit.ThreeQuarter);
        var exact = settings.Draw(Cube);

        foreach (var cube in (Node[])[Cube, Cube.Transformed(Transform.Scale(-1, 1, 1))])
            Assert.Equal(exact, (settings with { Method = HiddenLineMethod.BackFaces }).Draw(cube));
    }

    [Fact]
    public void A_mesh_of_lines_is_hidden_like_any_edge()
    {
        var wire = new Mesh([new(-2, 0, -2), new(2, 0, -2)], [0, 1]) { Topology = Topology.Lines };

        Front.Draw(Cube, new Node(wire)).HasLengths(4 + 3, 1);
    }

    [Fact]
    public void Faces_with_no_area_or_no_finite_place_are_left_out()
    {
        Point3 a = new(0, 0, 0), b = new(0.1, 0.1, 0);

        Front.Draw(Cube, Polygons([a, a, a], [a, b, b], [a, b, new(double.NaN, 0, 0)])).HasLengths(4, 0);
        Front.Draw().HasLengths(0, 0);
        new DrawingSettings { Layout = SheetLayout.ThirdAngle }.Draw().HasLengths(0, 0);
    }

    [Fact]
    public void The_pen_goes_to_the_nearest_stroke_next()
    {
        int[] places = [3, 0, 7, 5, 1, 6, 2, 4];
        var drawing = Front.Draw([.. places.Select(place => new Node(Shapes.Plane()).Moved(1.5 * place, 0, 0))]);

        Assert.All(
            drawing.Visible.Zip(drawing.Visible.Skip(1)),
            pair => Assert.Equal(0.5, pair.Item1.Points[^1].DistanceTo(pair.Item2.Points[0]), 1e-6));
        Assert.Equal(places.Length, drawing.Visible.Length);
    }
}

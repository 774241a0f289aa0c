using static Pure.Tests.Drawn;

namespace Pure.Tests;

public sealed class DrawingViewTests
{
    static readonly Node Brick = new(Shapes.Box(40, 10, 20));

    [Theory]
    [InlineData(ProjectionKind.Cavalier, 1)]
    [InlineData(ProjectionKind.Cabinet, 0.5)]
    public void An_oblique_view_scales_the_receding_edges(ProjectionKind projection, double depth) =>
        From(Orbit.Front, projection).Draw(Cube).HasLengths(6 + 3 * depth, 2 + depth);

    [Fact]
    public void A_perspective_shrinks_the_far_face()
    {
        // The window is 2 wide at distance 1, so the faces at distances 2 and 3 are 50 and 33⅓ mm wide.
        var drawing = Through(Projection.Perspective(90, 1), 2.5).Draw(Cube);

        drawing.HasLengths(4 * 50, 4 * 100 / 3.0 + 4 * Math.Sqrt(2) * (25 - 50 / 3.0));
        Assert.Null(drawing.Scale);
    }

    [Fact]
    public void From_inside_a_room_the_edges_run_off_the_paper() =>
        Through(Projection.Perspective(90, 1), 0.5).Draw(Cube).HasLengths(400 + 4 * 50 * Math.Sqrt(2), 0);

    [Fact]
    public void Lines_are_clipped_to_the_window_and_to_a_region()
    {
        var settings = Through(Projection.Orthographic(2, 1), 5);

        settings.Draw(Cube.Moved(1, 0, 0)).HasLengths(100 + 2 * 50, 0);
        (settings with { Viewport = new(100, 100) { Region = new(0, 0, 50, 50) } }).Draw(Cube).HasLengths(100, 0);
    }

    [Fact]
    public void What_the_near_plane_cuts_away_hides_nothing_and_leaves_a_border()
    {
        var settings = Through(Projection.Orthographic(4, 1) with { Near = 5 }, 5);
        var cone = new Node(Shapes.Cone(1, 2, 4)).Transformed(Transform.Rotate(Vec3.UnitX, 90));

        // Two squares with diagonals of 100 and 50 mm, and the four ridges between their corners.
        settings.Draw(cone, Cube.Moved(0, 0, 3)).HasLengths(4 * (100 + 50) / Math.Sqrt(2) + 4 * 25, 0, 1e-4);
    }

    [Fact]
    public void A_vast_floor_cuts_a_small_cube_as_a_small_one_does()
    {
        var view = DrawingSettings.Default.Viewpoint with { Eye = new(3, 3, 3), Target = Point3.Origin, Height = 4 };
        var settings = new DrawingSettings { Viewpoint = view, Scale = 1 };

        // Above the floor the cube is half as high.
        var drawing = settings.Draw(Cube, new Node(Shapes.Plane(1e6, 1e6)));

        Assert.Equal((6 + 3 * 0.5) * Math.Sqrt(2.0 / 3), drawing.Visible.Length(), 1e-6);
    }

    [Fact]
    public void True_scale_sizes_the_paper_to_the_model_and_a_border()
    {
        var drawing = (From(Orbit.Front) with { Scale = 2.5 }).Draw(Brick);

        drawing.HasLengths(2.5 * 100, 0);
        Assert.Equal(100 + 20, drawing.Width, 1e-9);
        Assert.Equal(25 + 20, drawing.Height, 1e-9);
        Assert.Equal(2.5, drawing.Scale);
    }

    [Fact]
    public void A_fitted_drawing_fills_the_paper_less_the_margin_and_says_its_scale()
    {
        var drawing = (From(Orbit.Front) with { Scale = null, PaperSize = 400, Viewport = new(800, 400) }).Draw(Brick);

        Assert.Equal((400, 200), (drawing.Width, drawing.Height));
        Assert.Equal(360 / 40.0, drawing.Scale!.Value, 1e-9);
        drawing.HasLengths(900, 0);
    }

    [Theory]
    [InlineData(SheetLayout.ThirdAngle, 1.0)]
    [InlineData(SheetLayout.FirstAngle, 1.0)]
    [InlineData(SheetLayout.ThirdAngle, null)]
    public void A_sheet_aligns_its_views(SheetLayout layout, double? scale)
    {
        var drawing = new DrawingSettings { Layout = layout, Scale = scale }.Draw(Brick.Moved(7, 8, 9));
        double unit = drawing.Scale!.Value;
        (double X, double Y) Corner(double width, double height) => Assert.Single(
            from stroke in drawing.Visible
            let xs = stroke.Points.Select(point => Math.Round(point.X / unit, 6))
            let ys = stroke.Points.Select(point => Math.Round(point.Y / unit, 6))
            where Math.Abs(xs.Max() - xs.Min() - width) + Math.Abs(ys.Max() - ys.Min() - height) < 1e-4
            select (xs.Min(), ys.Min()));

        var front = Corner(40, 10);
        var top = Corner(40, 20);
        var side = Corner(20, 10);

        Assert.Equal((front.X, front.Y), (top.X, side.Y));
        Assert.True(side.X > front.X + 40);
        Assert.True(layout == SheetLayout.ThirdAngle ? top.Y + 20 < front.Y : top.Y > front.Y + 10);
        drawing.HasLengths(unit * (100 + 120 + 60 + 3 * 70 * Math.Sqrt(2.0 / 3)), 0);
        Assert.All(drawing.Visible.SelectMany(stroke => stroke.Points), point =>
            Assert.True(point.X > 0 && point.X < drawing.Width && point.Y > 0 && point.Y < drawing.Height));
    }

    [Fact]
    public void Impossible_settings_are_refused()
    {
        DrawingSettings[] impossible =
        [
            new() { Scale = 0 },
            new() { Scale = 1e300 },
            new() { PaperSize = double.NaN },
            new() { CreaseAngle = -1 },
            new() { Scale = 1, Viewpoint = Viewpoint.Default },
            new() { Method = HiddenLineMethod.Wireframe, Hidden = HiddenLineStyle.Dashed },
            From(Orbit.Top) with { Layout = SheetLayout.ThirdAngle },
        ];

        Assert.All(impossible, settings => Assert.Throws<ArgumentException>(() => settings.Draw(Cube)));
    }

    [Fact]
    public void Cancelling_stops_the_work() => Assert.Throws<OperationCanceledException>(() =>
        new Scene(Cube).Draw(DrawingSettings.Default, new() { Cancellation = new(canceled: true) }));

    static DrawingSettings Through(Projection projection, double distance) => new()
    {
        Shot = new(Camera.Orbit(Point3.Origin, Orbit.Front, distance), projection),
        Hidden = HiddenLineStyle.Dashed,
    };
}

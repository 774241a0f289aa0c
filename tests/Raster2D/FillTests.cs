namespace Pure.Tests;

public class FillTests
{
    const string Jagged = "(1,12) (5,10) (8,10) (10,6) (13,12) (16,12) (18,14) (20,13) (20,8) (17,8) (21,4) "
        + "(17,0) (15,2) (13,2) (11,0) (9,4) (7,2) (5,2) (1,0) (5,4) (1,8)";

    static readonly (string Left, string Right)[] JaggedRows =
    [
        ("1 11 17", "0 10 16"), ("2 11 16", "2 11 17"), ("3 10", "6 18"), ("4 10", "7 19"), ("5", "20"), ("4", "19"),
        ("3 10", "9 18"), ("2 11", "9 17"), ("1 11", "8 19"), ("1 12", "8 19"), ("1 12", "4 19"), ("1 13", "2 19"),
        ("16", "19"), ("17", "19"),
    ];

    static IEnumerable<PixelRun> JaggedRuns => JaggedRows.SelectMany((row, y) =>
        Written.Numbers(row.Left).Zip(Written.Numbers(row.Right), (first, last) => new PixelRun(y, first, last)));

    [Fact]
    public void Rows_cross_a_concave_quad_where_its_edges_are()
    {
        var crossings = ScanLineFill.Crossings(Written.Polygon("(1,1) (4,4) (7,2) (4,7)"));
        Assert.Equal([new(3, 2, 3), new(3, 5.5, 6.4)], crossings.Where(crossing => crossing.Y == 3));
        Assert.Equal([new(5, 3, 5.2)], crossings.Where(crossing => crossing.Y == 5));
    }

    [Fact]
    public void A_left_edge_rounds_up() => Assert.Equal(
        Written.Pixels("(3,0) (4,1) (4,2) (5,3) (5,4) (5,5)"),
        new FillEdge(new(3, 0), new(7, 10), IsLeft: true).Walk().Take(6));

    [Fact]
    public void The_jagged_polygon_has_seven_left_and_nine_right_edges()
    {
        var edges = IntegerFill.Edges(Written.Pixels(Jagged));
        Assert.Equal((7, 9), (edges.Count(edge => edge.IsLeft), edges.Count(edge => !edge.IsLeft)));
    }

    [Fact]
    public void Both_fills_give_the_jagged_polygon_its_known_runs()
    {
        Assert.Equal(JaggedRuns, IntegerFill.Runs(Written.Pixels(Jagged)));
        Assert.Equal(JaggedRuns.Where(run => run.Pixels().Any()), ScanLineFill.Runs(Written.Polygon(Jagged)));
    }

    [Fact]
    public void The_3D_rasterizer_covers_the_same_runs_when_the_vertices_are_on_pixel_centres()
    {
        var face = Mesh.FromPolygons([Written.Pixels(Jagged).Select(p => new Point3(p.X, -p.Y, 0)).ToArray()]);
        var picture = new Scene(new Node(face)).Render(new()
        {
            Viewport = new(32, 16),
            Shot = new(Camera.LookAt(new(15.5, -7.5, 1), new(15.5, -7.5, 0)), Projection.Orthographic(16, aspect: 2)),
            Sampling = Sampling.Center,
        });
        Assert.Equal(
            JaggedRuns.SelectMany(run => run.Pixels()),
            Enumerable.Range(0, 32 * 16).Select(i => new Pixel(i % 32, i / 32)).Where(p => picture[p.X, p.Y].A > 0));
    }

    [Fact]
    public void A_polygon_of_no_vertices_fills_nothing()
    {
        Assert.Empty(ScanLineFill.Runs(new()));
        Assert.Empty(IntegerFill.Runs([]));
    }

    [Fact]
    public void A_circle_holds_a_four_connected_fill_and_lets_an_eight_connected_one_out()
    {
        var ring = new Picture(21, 21, (_, _) => Color.White).Paint(Midpoint.Circle(new(10, 10), 8), Color.Black);
        Assert.Equal(15, SeedFill.Runs(ring, new(10, 10)).Length);
        Assert.Contains(new(0, 0, 20), SeedFill.Runs(ring, new(10, 10), Connectivity.Eight));
    }

    [Fact]
    public void A_seed_fill_follows_a_corridor_far_longer_than_a_stack_is_deep()
    {
        var maze = new PixelMap<bool>(601, 600, (x, y) => x % 2 == 0 || y == (x % 4 == 1 ? 599 : 0));
        Assert.Equal(301 * 600 + 300, SeedFill.Runs(maze, default).Sum(run => run.Pixels().Count()));
    }

    [Fact]
    public void Paint_blends_in_linear_light_and_leaves_the_rest_alone()
    {
        var before = new Picture(3, 1, [new(0, 0, 0), new(0, 0, 0, 0), new(9, 8, 7, 0)]);
        var after =
            before.Paint([new CoveredPixel(new(0, 0), 0.5), new(new(1, 0), 0.5), new(new(7, 7), 1)], Color.White);
        Assert.Equal([new(188, 188, 188), new(255, 255, 255, 128), new(9, 8, 7, 0)], after.Pixels.ToArray());
    }

    [Fact]
    public void Clipping_by_a_mask_while_drawing_agrees_with_cropping_afterwards()
    {
        var blank = new Picture(22, 15, (_, _) => Color.White);
        var window = new PixelRect(4, 3, 10, 8);
        var whole = blank.Paint(JaggedRuns, Color.Black);
        var masked = blank.Paint(JaggedRuns, Color.Black, window.Contains);
        Assert.Equal(whole.Crop(window), masked.Crop(window));
        Assert.Equal((new Rgba(0, 0, 0), new Rgba(255, 255, 255)), (whole[18, 4], masked[18, 4]));
    }
}

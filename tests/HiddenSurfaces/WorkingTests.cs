using static Pure.Pipeline.ScreenVertex;

namespace Pure.Tests;

/// <summary>Each algorithm does the work that makes it that algorithm.</summary>
public sealed class WorkingTests
{
    static Coverage Of(params Node[] nodes) => new Scene(nodes).SeenFromAbove().Coverage;

    static Coverage OnScreen(params ScreenTriangle[] triangles) =>
        ScreenScene.Of(new(16, 16), triangles.Select(each => (each, Material.Default))).Rasterize(Sampling.Center);

    /// <summary>Covers the whole of 16 × 16 pixels.</summary>
    static ScreenTriangle Wall(double nearness, double perColumn = 0) => new(
        At(0, 0, nearness), At(0, 40, nearness), At(40, 0, nearness + 40 * perColumn));

    [Fact]
    public void The_scan_line_crosses_a_left_and_a_right_edge_of_each_face()
    {
        var edges = ScanLine.Edges(OnScreen(new ScreenTriangle(At(2, 1, 0.5), At(2, 4, 0.5), At(8, 1, 0.5))));

        Assert.Equal(
            [(1, 2, true), (1, 7, false), (2, 2, true), (2, 5, false), (3, 2, true), (3, 3, false)],
            edges.Select(edge => (edge.Y, edge.Column, edge.IsLeft)));
    }

    [Fact]
    public void The_painter_leaves_out_a_face_that_has_no_sample_only_if_it_knows_the_samples()
    {
        var coverage = OnScreen(Wall(0.5), new ScreenTriangle(At(1, 1, 0.9), At(1, 1.2, 0.9), At(1.2, 1, 0.9)));

        Assert.Equal([0, 1], Painter.Order(coverage.Screen).Polygons.Select(polygon => polygon.Surface.Instance));
        Assert.Equal([0], Painter.Order(coverage).Polygons.Select(polygon => polygon.Surface.Instance));
    }

    [Fact]
    public void Watkins_splits_a_span_where_two_faces_cross()
    {
        var spans = Watkins.Spans(OnScreen(Wall(0.5), Wall(0.45, perColumn: 0.01)));

        Assert.Equal(
            Enumerable.Range(0, 16)
                .SelectMany(y => new WatkinsSpan[] { new(y, 0, 5, new(0, 0)), new(y, 5, 16, new(1, 0)) }),
            spans);
    }

    [Fact]
    public void Warnock_stops_at_once_under_a_face_that_surrounds_and_hides_all()
    {
        var chip = new ScreenTriangle(At(1, 1, 0.2), At(5, 1, 0.2), At(1, 5, 0.2));

        Assert.Equal(WarnockCase.Surrounded, Assert.Single(Warnock.Squares(OnScreen(chip, Wall(0.5)))).Case);
        Assert.Equal(WarnockCase.OneFace, Assert.Single(Warnock.Squares(OnScreen(chip))).Case);
        Assert.Equal(WarnockCase.Empty, Assert.Single(Warnock.Squares(OnScreen())).Case);
    }

    [Fact]
    public void Warnock_divides_only_along_the_line_where_two_faces_cross()
    {
        var squares = Warnock.Squares(OnScreen(Wall(0.5), Wall(0.45, perColumn: 0.01)));

        Assert.Equal(256, squares.Sum(square => square.Area.Width * square.Area.Height));
        Assert.Equal(
            [(0, 4), (4, 1), (5, 1), (6, 2), (8, 8)],
            squares.Select(each => (each.Area.X, each.Area.Width)).Distinct().Order());
        Assert.All(squares, square => Assert.Equal(16 >> square.Depth, square.Area.Width));
    }

    [Fact]
    public void The_painter_sorts_and_splits_nothing_if_it_need_not()
    {
        var order = Painter.Order(Of(Puzzles.Chip(1), Puzzles.Chip(-1), Puzzles.Chip(0)).Screen);

        Assert.Equal(0, order.Splits);
        Assert.Equal([1, 2, 0], order.Polygons.Select(polygon => polygon.Surface.Instance));
        Assert.Equal([new(2, 2), new(2, 6), new Point2(6, 6)], order.Polygons[0].Corners.OrderBy(p => (p.X, p.Y)));
    }

    [Fact]
    public void The_painter_puts_a_face_first_that_is_behind_one_which_reaches_further()
    {
        var chip = new ScreenTriangle(At(11, 1, 0.3), At(15, 1, 0.3), At(11, 5, 0.3));
        var order = Painter.Order(OnScreen(Wall(0.2, perColumn: 0.015), chip).Screen);

        Assert.Equal([1, 0], order.Polygons.Select(polygon => polygon.Surface.Instance));
    }

    [Fact]
    public void The_painter_splits_piercing_faces_and_cycles()
    {
        Assert.Equal(1, Painter.Order(OnScreen(Wall(0.5), Wall(0.45, perColumn: 0.01)).Screen).Splits);
        Assert.NotEqual(0, Painter.Order(Puzzles.Cycle.SeenFromAbove().Coverage.Screen).Splits);
    }

    [Fact]
    public void One_tree_gives_opposite_orders_from_opposite_sides()
    {
        var tree = new BspTree(new Scene(Puzzles.Chip(1), Puzzles.Chip(-1), Puzzles.Chip(0)).ModelTransform());
        IEnumerable<int> From(double z) => tree
            .FarToNear(new(Camera.LookAt(new(0, 0, z), default), Projection.Perspective(60, 1)))
            .Select(polygon => polygon.Surface.Instance);

        Assert.Equal((0, 2), (tree.Splits, tree.Depth));
        Assert.Equal([1, 2, 0], From(5));
        Assert.Equal([0, 2, 1], From(-5));
    }

    [Fact]
    public void A_tree_is_a_value_and_knows_its_world()
    {
        var crossing = new Scene(Puzzles.Sheet(0), Puzzles.Sheet(0, slope: 1));
        var tree = new BspTree(crossing.ModelTransform());

        Assert.Equal(1, tree.Splits);
        Assert.Equal(new BspTree(crossing.ModelTransform()), tree);
        Assert.Equal(crossing.SeenFromAbove().Ids(), crossing.SeenFromAbove().Coverage.DepthResolve(tree).Ids());
        Assert.Throws<ArgumentException>(() => Of(Puzzles.Chip(0)).DepthResolve(tree));
    }

    [Fact]
    public void The_tree_of_a_convex_solid_is_no_list()
    {
        var ball = Shapes.Sphere(segments: 48);

        Assert.InRange(new BspTree(new Scene(new Node(ball)).ModelTransform()).Depth, 1, ball.FaceCount / 10);
    }
}

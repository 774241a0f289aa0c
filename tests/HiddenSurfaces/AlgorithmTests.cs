using Algorithm = Pure.Pipeline.HiddenSurfaceAlgorithm;

namespace Pure.Tests;

public sealed class AlgorithmTests
{
    static readonly RenderSettings Small = new() { Viewport = new(90, 70), Look = new() { Shadows = false } };

    static readonly RenderSettings Centers = Small with { Sampling = Sampling.Center };

    public static TheoryData<Algorithm> All => [.. Enum.GetValues<Algorithm>()];

    public static TheoryData<Algorithm> Alternatives => [.. Enum.GetValues<Algorithm>()[1..]];

    [Theory]
    [MemberData(nameof(All))]
    public void Of_two_piercing_triangles_the_second_wins_where_x_plus_y_is_below_4(Algorithm algorithm)
    {
        var scene = new Scene(
            new Node(Puzzles.Polygon(new(0, 1, 5), new(0, 7, 5), new(6, 7, 5))),
            new Node(Puzzles.Polygon(new(0, 1, 2), new(0, 6, 7), new(5, 1, 7))));
        var shot = new Shot(Camera.LookAt(new(4, 4.03, 0), new(4, 4.03, 1)), Projection.Orthographic(8, 1));
        var ids = scene.Resolve(Centers with { Viewport = new(80, 80), Shot = shot, Algorithm = algorithm }).Ids();

        // The second's plane is z = 1 + x + y, and the first's z = 5.
        Assert.Equal(
            new PixelMap<int>(80, 80, (column, row) =>
            {
                var x = 8 - (column + 0.5) / 10;
                var y = 8.03 - (row + 0.5) / 10;
                var inFirst = y < 7 && y > x + 1;
                var inSecond = y > 1 && x + y < 6;
                return inSecond && (!inFirst || x + y < 4) ? 2 : inFirst ? 1 : 0;
            }),
            ids);
    }

    [Theory]
    [MemberData(nameof(Alternatives))]
    public void Each_slat_of_a_cycle_shows_over_the_next(Algorithm algorithm)
    {
        var settings = Centers with { Shot = Puzzles.FromAbove, Viewport = new(100, 100), Algorithm = algorithm };
        var ids = Puzzles.Cycle.Resolve(settings).Ids();

        Assert.Equal([1, 2, 3, 4], [ids[75, 75], ids[75, 25], ids[25, 25], ids[25, 75]]);
    }

    [Theory]
    [MemberData(nameof(Alternatives))]
    public void Coincident_faces_show_as_in_the_z_buffer_in_either_order(Algorithm algorithm)
    {
        Node[] twins = [new(Shapes.Box(), Puzzles.Paint(0xFF0000)), new(Shapes.Box(), Puzzles.Paint(0x0000FF))];
        var expected = new Scene(twins).Render(Small)[45, 40];

        Assert.Equal(expected, new Scene(twins).Render(Small with { Algorithm = algorithm })[45, 40]);
        Assert.Equal(expected, new Scene(twins[1], twins[0]).Render(Small with { Algorithm = algorithm })[45, 40]);
    }

    [Theory]
    [InlineData(Algorithm.ScanLine)]
    [InlineData(Algorithm.Watkins)]
    [InlineData(Algorithm.Warnock)]
    public void Glass_and_edges_give_the_same_picture(Algorithm algorithm)
    {
        var glass = new Material { Color = Color.FromHex(0x3080FF) with { A = 0.5f } };
        var scene = new Scene(new Node(Shapes.Torus(segments: 12)), new Node(Shapes.Box(0.8, 0.8, 0.8), glass));
        var settings = Small with { Edges = EdgeStyle.Overlay };

        Assert.Equal(scene.Render(settings), scene.Render(settings with { Algorithm = algorithm }));
    }

    [Theory]
    [MemberData(nameof(Alternatives))]
    public void Thousands_of_layers_overflow_no_stack(Algorithm algorithm)
    {
        var layers = Enumerable.Range(0, 1500).Select(i => new Node(Shapes.Plane()).Moved(0, i / 1500.0, 0));
        var settings = Centers with { Viewport = new(8, 8), Viewpoint = new() { Orbit = Orbit.Top } };

        Assert.Equal(1500, new Scene(layers).Resolve(settings with { Algorithm = algorithm }).Ids()[4, 4]);
    }

    [Theory]
    [MemberData(nameof(Alternatives))]
    public void Nothing_and_faces_with_no_area_give_the_background(Algorithm algorithm)
    {
        var flat = new Node(Puzzles.Polygon(new(0, 0, 0), new(1, 1, 1), new(2, 2, 2)));
        foreach (var scene in (Scene[])[new(), new(flat)])
            Assert.Equal(0, scene.Resolve(Centers with { Algorithm = algorithm }).Ids().ToArray().Max());
    }

    [Theory]
    [MemberData(nameof(Alternatives))]
    public void Cancelling_stops_it(Algorithm algorithm) => Assert.Throws<OperationCanceledException>(() =>
        Puzzles.Cycle.Resolve(Small).Coverage.DepthResolve(algorithm, new() { Cancellation = new(canceled: true) }));

    [Theory]
    [InlineData(Algorithm.ScanLine, SamplePattern.Jittered, EdgeStyle.None, "rows of samples")]
    [InlineData(Algorithm.Watkins, SamplePattern.Poisson, EdgeStyle.None, "rows of samples")]
    [InlineData(Algorithm.Warnock, SamplePattern.Adaptive, EdgeStyle.None, "Only the z-buffer")]
    [InlineData(Algorithm.Bsp, SamplePattern.Standard, EdgeStyle.Overlay, "no area in space")]
    [InlineData(Algorithm.RayCast, SamplePattern.Standard, EdgeStyle.Wireframe, "no area in space")]
    [InlineData((Algorithm)99, SamplePattern.Standard, EdgeStyle.None, "no hidden-surface algorithm")]
    public void What_one_cannot_do_is_refused(Algorithm algorithm, SamplePattern pattern, EdgeStyle edges, string cause)
    {
        var settings = Small with { Algorithm = algorithm, Sampling = new() { Pattern = pattern }, Edges = edges };

        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => Puzzles.Cycle.Render(settings)).Message);
    }

    [OutsideTheory]
    [InlineData("classic/stanford-bunny.obj")]
    [InlineData("classic/teapot.obj")]
    [InlineData("cad/featuretype.STL")]
    public void On_real_meshes_three_are_exact_and_the_rest_differ_at_two_pixels_in_a_thousand(string name)
    {
        var scene = SceneFile.Load(OutsideData.PathOf($"models/{name}")).ThrowIfFail().Scene;
        var visibility = scene.Resolve(Centers with { Viewport = new(400, 400) });
        var expected = visibility.Surfaces().ToArray();
        foreach (var algorithm in Enum.GetValues<Algorithm>())
        {
            var found = visibility.Coverage.DepthResolve(algorithm).Surfaces().ToArray();
            int differing = expected.Where((surface, pixel) => surface != found[pixel]).Count();
            Assert.InRange(differing, 0, algorithm <= Algorithm.Warnock ? 0 : expected.Length / 500);
        }
    }
}

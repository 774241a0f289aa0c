namespace Pure.Tests;

public sealed class ExplainTests
{
    [Fact]
    public void A_vertex_is_followed_through_every_space()
    {
        var node = new Node(Puzzles.Polygon(new(0, 0, 0), new(1, 0, 0), new(0, 1, 0))) { Name = "sail" };
        var projection = Projection.Perspective(90, 1) with { Near = 1, Far = 9 };
        var settings = new RenderSettings
        {
            Shot = new(Camera.LookAt(new(0, 0, 5), default), projection),
            Viewport = new(80, 80),
            Sampling = Sampling.Center,
        };
        var story = new Scene(node.Transformed(Transform.Scale(2)).Moved(0, 0, 1)).Resolve(settings).Explain(44, 34);

        var winner = story.Winner!;
        var vertex = winner.Vertices.Single(each => each.InObject == new Point3(1, 0, 0));
        Assert.Equal(
            (Verdict.Alone, "sail", 0, false), (story.Verdict, winner.Instance.Name, winner.Face, winner.WasClipped));
        Assert.Equal((new Point3(2, 0, 1), new Point3(2, 0, -4)), (vertex.InWorld, vertex.InEye));
        Assert.Equal(4, vertex.InClip.W);
        Assert.Equal(0, (vertex.OnScreen!.Value - new Point3(60, 40, 5.0 / 8 / 4)).Length, 1e-9);
        Assert.Equal(0, (winner.Position - new Point3(0.45, 0.55, 1)).Length, 1e-5);
        Assert.True(Assert.Single(winner.ScreenTriangles).IsFrontFacing);
        Assert.Null(story.Color);
    }

    [Fact]
    public void A_floor_that_runs_behind_the_eye_is_clipped()
    {
        var shot = new Shot(Camera.LookAt(new(0, 1, 0), new(0, 0, -3)), Projection.Perspective(60, 1));
        var floor = new Scene(new Node(Shapes.Plane(40, 40)));
        var winner = floor.Resolve(new() { Shot = shot, Viewport = new(32, 32) }).Explain(16, 20).Winner!;

        Assert.True(winner.WasClipped);
        Assert.Contains(winner.Vertices, vertex => vertex.OnScreen is null);
        Assert.Equal(0, winner.Position.Y, 1e-3);
    }

    [Fact]
    public void Every_fragment_is_listed_with_its_depth()
    {
        var story = new Scene(Puzzles.Chip(-1), Puzzles.Chip(2), Puzzles.Chip(0)).SeenFromAbove().Explain(2, 5);

        Assert.Equal(Verdict.Nearest, story.Verdict);
        Assert.Equal(
            [(1, 3), (2, 5), (0, 6)],
            story.Contenders.Select(each => (each.Surface.Instance, Math.Round(each.Depth, 4))));
    }

    [Fact]
    public void The_verdict_tells_ties_holes_and_the_background_apart()
    {
        var hole = new Material { Color = Color.Transparent, AlphaMode = AlphaMode.Mask };
        static Verdict Of(params Node[] nodes) => new Scene(nodes).SeenFromAbove().Explain(2, 5).Verdict;

        Assert.Equal(Verdict.WonTie, Of(Puzzles.Chip(0), Puzzles.Chip(0)));
        Assert.Equal(Verdict.SeenThrough, Of(Puzzles.Chip(0), Puzzles.Chip(1) with { Material = hole }));
        Assert.Equal(Verdict.Background, Of(Puzzles.Chip(0).Moved(2, 0, 0)));
    }

    [Fact]
    public void Another_algorithms_answer_is_the_one_explained()
    {
        var coverage = new Scene(Puzzles.Chip(1), Puzzles.Chip(0) with { Material = Puzzles.Paint(0xFF0000) })
            .SeenFromAbove().Coverage;
        var farther = new PixelMap<Fragment>(
            16, 16, (x, y) => (x, y) == (2, 5) ? coverage.FragmentsAt(x, y)[1] : Fragment.None);
        var story = new Visibility(coverage, [farther]).Explain(2, 5, new() { Lighting = Lighting.Unlit });

        Assert.Equal((Verdict.ChosenByAlgorithm, new Rgba(255, 0, 0)), (story.Verdict, story.Color));
    }

    [Fact]
    public void The_terms_are_Lamberts()
    {
        var look = new Look { Lighting = Lighting.Lambert, Lights = [new DirectionalLight(new(0, 4, 3), Color.White)] };
        var chip = Puzzles.Chip(0) with { Material = new() { Color = new(0.5f, 0.25f, 1) } };
        var story = new Scene(chip).SeenFromAbove().Explain(2, 5, look);

        Assert.Equal(0.6, story.Shading!.Value.Diffuse.R, 1e-5);
        Assert.Equal(new Color(0.3f, 0.15f, 0.6f).ToRgba(), story.Color);
    }

    [Theory]
    [InlineData(SamplePattern.Standard, SampleFilter.Box, HiddenSurfaceAlgorithm.ZBuffer)]
    [InlineData(SamplePattern.Adaptive, SampleFilter.Box, HiddenSurfaceAlgorithm.ZBuffer)]
    [InlineData(SamplePattern.Jittered, SampleFilter.Gaussian, HiddenSurfaceAlgorithm.Warnock)]
    public void The_colour_is_the_pictures(SamplePattern pattern, SampleFilter filter, HiddenSurfaceAlgorithm algorithm)
    {
        var settings = new RenderSettings
        {
            Viewport = new(24, 24),
            Sampling = new() { Pattern = pattern, Filter = filter },
            Algorithm = algorithm,
        };
        var visibility = new Scene(new Node(Shapes.Torus(segments: 12))).Resolve(settings);
        var picture = visibility.Shade(settings.Look);
        foreach (int x in (int[])[0, 2, 5, 12, 21])
        {
            var story = visibility.Explain(x, 12, settings.Look, sample: 3);
            Assert.Equal(picture[x, 12], story.Color);
            Assert.Equal(story.Winner?.Surface, story.Shading?.Surface);
        }
    }

    [Fact]
    public void A_pixel_outside_the_picture_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Puzzles.Cycle.SeenFromAbove().Explain(16, 0));
}

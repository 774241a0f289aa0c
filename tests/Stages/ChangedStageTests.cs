namespace Pure.Tests;

/// <summary>Law 7 by example: a result is changed between two stages, and the picture shows the change.</summary>
public class ChangedStageTests
{
    const int Steps = ScreenVertex.StepsPerPixel;

    static readonly TextureMap Gradient = new(new(new(16, 16, (x, y) => new(x / 15f, y / 15f, (x / 4 + y / 4) % 2))));

    static readonly Scene Box = new(new Node(Shapes.Box(), new() { ColorMap = Gradient }));

    static readonly Look Unlit = new() { Lighting = Lighting.Unlit };

    /// <summary>The box is some 70 pixels wide, in the middle of the picture and in strong perspective.</summary>
    static readonly RenderSettings Wide = new()
    {
        Viewport = new(320, 100),
        Shot = new(Camera.LookAt(new(1, 0.9, 1.4), default), Projection.Perspective(55, 3.2)),
    };

    static readonly PixelRect Middle = new(100, 0, 120, 100);

    public enum Build { MapVertices, Corners, Clockwise, CounterClockwise, FromSecondCorner }

    public static TheoryData<Build> Builds => [.. Enum.GetValues<Build>()];

    public static TheoryData<HiddenSurfaceAlgorithm> Algorithms => [.. Enum.GetValues<HiddenSurfaceAlgorithm>()];

    static ScreenScene Screen => Box.Resolve(Wide).Coverage.Screen;

    [Theory]
    [InlineData(1.5, 1.5, true)]
    [InlineData(2, 0, true)]
    [InlineData(0, 2, true)]
    [InlineData(2, 2, false)]
    [InlineData(3.5, 3.5, false)]
    public void A_triangle_owns_its_top_and_left_edges_in_pixels(double x, double y, bool owns)
    {
        var corner = new ScreenTriangle(ScreenVertex.At(0, 0, 1), ScreenVertex.At(4, 0, 1), ScreenVertex.At(0, 4, 1));
        Assert.Equal(owns, corner.CoversPoint(new(x, y)));
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void A_box_that_is_moved_on_the_screen_gives_the_same_picture_shifted(Build build)
    {
        var moved = Changed(Screen, build, v => v with { X = v.X + 100 * Steps });
        foreach (var look in new[] { Unlit, Look.Default })
            Assert.Equal(Draw(Screen, look).Crop(Middle), Draw(moved, look).Crop(Middle with { X = 200 }));
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void A_box_that_is_scaled_on_the_screen_is_the_box_through_a_shorter_lens(Build build)
    {
        // In a face that is seen squarely, only their order tells which bare vertex is which.
        Camera[] cameras = [Wide.Shot!.Camera, Camera.LookAt(new(0, 0, 2), default)];
        foreach (var camera in build == Build.FromSecondCorner ? cameras[..1] : cameras)
        {
            var shot = new Shot(camera, Projection.Perspective(new Point2(-1.6, -0.5), new Point2(1.6, 0.5)));
            var shorter = shot with { Projection = Projection.Perspective(new Point2(-3.2, -1), new Point2(3.2, 1)) };
            var scaled = Changed(
                Box.Resolve(Wide with { Shot = shot }).Coverage.Screen, build,
                v => v with { X = v.X / 2 + 80 * Steps, Y = v.Y / 2 + 25 * Steps });
            foreach (var look in new[] { Unlit, new() { Shadows = false } })
                AssertClose(Box.Render(Wide with { Shot = shorter, Look = look }), Draw(scaled, look));
        }
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void A_box_that_is_mirrored_on_the_screen_gives_the_mirror_image(Build build)
    {
        var mirrored = Changed(Screen, build, v => v with { X = 320 * Steps - v.X });
        var picture = Draw(Screen, Unlit, Sampling.Center);
        AssertClose(
            new(new PixelMap<Rgba>(320, 100, (x, y) => picture[319 - x, y])), Draw(mirrored, Unlit, Sampling.Center));
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public void A_line_that_is_moved_by_less_than_its_width_takes_its_colours_along(Build build)
    {
        var line = new Mesh([new(-0.1f, 0, 0), new(0.1f, 0, 0.2f)], [0, 1])
        {
            Topology = Topology.Lines,
            Colors = [Color.Black, Color.White],
        };
        var screen = new Scene(new Node(line, new() { StrokeWidth = 6 })).Resolve(Wide).Coverage.Screen;
        var moved = Changed(screen, build, v => v with { X = v.X + 3 * Steps });
        Assert.Equal(Draw(screen, Unlit).Crop(Middle), Draw(moved, Unlit).Crop(Middle with { X = 103 }));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_box_that_is_moved_in_clip_space_takes_its_texture_along(bool isCutAgain)
    {
        var clip = Screen.Clip;
        static Point4 Move(Point4 p) => p with { X = p.X + p.W * 100 / 160 };
        var triangles = clip.Triangles.Select(t => new ClipTriangle(Move(t.A), Move(t.B), Move(t.C), t.Surface));
        var moved = isCutAgain
            ? new(clip.Eye, clip.Projection, triangles)
            : ClipScene.AsGiven(clip.Eye, clip.Projection, triangles);
        foreach (var look in new[] { Unlit, Look.Default })
        {
            var found = Draw(moved.Project(Wide.Viewport), look);
            AssertClose(Draw(Screen, look).Crop(Middle), found.Crop(Middle with { X = 200 }));
        }
    }

    [Fact]
    public void Triangles_that_a_caller_has_cut_up_show_their_own_part_of_the_texture_without_weights()
    {
        var clip = Screen.Clip;
        var halves =
            from t in clip.Triangles
            let middle = t.A.Lerp(t.B.Lerp(t.C, 0.5), 0.6)
            from part in new[] { t with { A = middle }, t with { B = middle }, t with { C = middle } }
            select part;
        var cut = ClipScene.AsGiven(clip.Eye, clip.Projection, halves).Project(Wide.Viewport);
        Assert.Equal(36, cut.Triangles.Count());
        AssertClose(Draw(Screen, Unlit), Draw(cut, Unlit));
        AssertClose(Draw(Screen, Unlit), Draw(Changed(cut, Build.Clockwise, v => v), Unlit));
    }

    [Fact]
    public void A_clipper_that_forgets_the_near_plane_can_see_its_mistake()
    {
        var shot = Easel.Front.Shot!;
        var eye = new Scene(new Node(Easel.Square(4))).ModelTransform().View(shot.Camera);
        var tooNear = new ClipTriangle(new(-1, -1, 2, 1), new(1, -1, 2, 1), new(-1, 1, 2, 1), new(0, 0));
        int Covered(ClipScene clip) => clip.Project(new(8, 8)).Rasterize(Sampling.Center).Fragments.Count();

        Assert.Equal(0, Covered(new(eye, shot.Projection, [tooNear])));
        Assert.Equal(28, Covered(ClipScene.AsGiven(eye, shot.Projection, [tooNear])));
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void No_algorithm_draws_a_triangle_that_was_taken_out(HiddenSurfaceAlgorithm algorithm)
    {
        var even = Screen.Triangles.Where(t => t.Surface.Triangle % 2 == 0);
        var half = new ScreenScene(Screen.Clip, Wide.Viewport, even);
        var coverage = half.Rasterize(Sampling.Center);
        var surfaces = coverage.DepthResolve(algorithm).Surfaces();
        Assert.Equal(coverage.DepthResolve().Surfaces(), surfaces);
        Assert.Empty(surfaces.Where(each => each != SurfaceId.None && each.Triangle % 2 != 0));
    }

    [Fact]
    public void Every_pass_follows_a_visibility_in_which_nothing_shows()
    {
        var nothing = new PixelMap<Fragment>(320, 100, (_, _) => Fragment.None);
        var seen = new Visibility(Screen.Rasterize(Sampling.Default), Enumerable.Repeat(nothing, 4));

        Assert.Empty(seen.Ids().Where(id => id != 0));
        Assert.Empty(seen.Depths().Where(depth => depth != 0));
        Assert.Empty(seen.Normals().Where(normal => normal != default));
        Assert.Empty(seen.Surfaces().Where(surface => surface != SurfaceId.None));
        Assert.Empty(seen.Albedo().Pixels.Where(pixel => pixel.A > 0));
        Assert.Empty(seen.Shade(Look.Default).Pixels.Where(pixel => pixel.A > 0));
    }

    [Fact]
    public void The_depth_pass_follows_a_changed_nearness()
    {
        var coverage = Screen.Rasterize(Sampling.Default);
        var flat = coverage.DepthResolve().NearestOpaque()
            .Select(map => map.Map(each => each == Fragment.None ? each : each with { Nearness = 1 }));
        Assert.Equal(Screen.Clip.Projection.Near!.Value, new Visibility(coverage, flat).Depths()[160, 50], 1e-5);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_rasterizer_of_ones_own_decides_what_is_covered(HiddenSurfaceAlgorithm algorithm)
    {
        var interlaced = PipelineStages.Default with
        {
            Rasterize = (screen, sampling, _) =>
                new(screen, sampling, screen.Rasterize(sampling).Fragments.Where(each => each.Y % 2 == 0)),
        };
        var whole = Box.Render(Wide);
        Assert.Equal(
            new PixelMap<Rgba>(320, 100, (x, y) => y % 2 == 0 ? whole[x, y] : default),
            interlaced.Render(Box, Wide with { Algorithm = algorithm }).Pixels);
    }

    static ScreenScene Changed(ScreenScene screen, Build build, Func<ScreenVertex, ScreenVertex> move)
    {
        ScreenCorner Moved(ScreenCorner corner) => corner with { Vertex = move(corner.Vertex) };
        return new(screen.Clip, screen.Viewport, screen.Triangles.Select(t => build switch
        {
            Build.MapVertices => t.MapVertices(move),
            Build.Corners =>
                ScreenTriangle.Of(Moved(t.Corners[0]), Moved(t.Corners[2]), Moved(t.Corners[1]), t.Surface),
            Build.Clockwise => new(move(t.A), move(t.B), move(t.C), t.Surface),
            Build.CounterClockwise => new(move(t.A), move(t.C), move(t.B), t.Surface),
            _ => new(move(t.B), move(t.C), move(t.A), t.Surface),
        }));
    }

    static Picture Draw(ScreenScene screen, Look look, Sampling? sampling = null) =>
        screen.Rasterize(sampling ?? Sampling.Default).DepthResolve().Shade(look);

    /// <summary>Corners may be snapped a step apart, which moves a sample across an edge here and there.</summary>
    static void AssertClose(Picture expected, Picture found)
    {
        Assert.InRange(expected.Pixels.Where(pixel => pixel.A > 0).Count(), 800, int.MaxValue);
        Assert.InRange(Easel.Differences(expected, found, levels: 2), 0, 8);
    }
}

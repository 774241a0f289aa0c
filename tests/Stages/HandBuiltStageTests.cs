namespace Pure.Tests;

public class HandBuiltStageTests
{
    static readonly Look Unlit = new() { Lighting = Lighting.Unlit };

    static readonly Material Red = new() { Color = new(1, 0, 0) }, Blue = new() { Color = new(0, 0, 1) };

    static readonly ScreenTriangle Corner =
        new(ScreenVertex.At(0, 0, 0.5), ScreenVertex.At(0, 8, 0.5), ScreenVertex.At(8, 0, 0.5));

    static readonly EyeScene TwoSquares =
        new WorldScene(
            [new(Easel.Square(2), Red, Transform.Translate(0, 0, 1)), new(Easel.Square(4), Blue, Transform.Identity)])
            .View(Easel.Front.Shot!.Camera);

    static ScreenScene Screen => TwoSquares.Clip(Easel.Front.Shot!.Projection).Project(Easel.Front.Viewport);

    [Fact]
    public void Render_is_the_seven_stages_composed()
    {
        var settings = Easel.Framed;
        var (camera, projection) = Easel.StillLife.ModelTransform().Frame(settings.Viewpoint, settings.Viewport);
        var pipeline = new Func<Scene, WorldScene>(ModelTransformStage.ModelTransform)
            .Then(world => world.View(camera))
            .Then(eye => eye.Clip(projection))
            .Then(clip => clip.Project(settings.Viewport))
            .Then(screen => screen.Rasterize(settings.Sampling))
            .Then(DepthResolveStage.DepthResolve)
            .Then(visibility => visibility.Shade(settings.Look));
        Assert.Equal(Easel.StillLife.Render(settings), pipeline(Easel.StillLife));
    }

    [Fact]
    public void One_visibility_can_be_shaded_in_several_ways()
    {
        var seen = Easel.StillLife.Resolve(Easel.Framed);
        Look[] looks = [Look.Default, Unlit, new() { Lighting = Lighting.Lambert, Shading = Shading.Flat }];
        Assert.All(looks, look =>
            Assert.Equal(Easel.StillLife.Render(Easel.Framed with { Look = look }), seen.Shade(look)));
        Assert.Equal(looks.Length, looks.Select(look => seen.Shade(look)).Distinct().Count());
    }

    [Fact]
    public void A_world_can_be_listed_by_hand()
    {
        var picture = Draw(Screen);
        Assert.Equal((40 * 40, 80 * 80 - 40 * 40), (Count(picture, Red), Count(picture, Blue)));
    }

    [Fact]
    public void Triangles_can_be_given_in_clip_space_and_are_cut_there()
    {
        // Nearness is 2 at the left border and 0 at the right, so the near plane takes the left half.
        var ramp = new ClipTriangle(new(-1, -9, 2, 1), new(1, 0, 0, 1), new(-1, 9, 2, 1), new(0, 0));
        var clip = new ClipScene(TwoSquares, Easel.Front.Shot!.Projection, [ramp]);
        var ids = clip.Project(Easel.Front.Viewport).Rasterize(Sampling.Center).DepthResolve().Ids();
        Assert.Equal(Enumerable.Range(40, 40), ids.Where(id => id == 1).Where(p => p.Y == 40).Select(p => p.X));
    }

    [Fact]
    public void Triangles_can_be_given_on_the_screen()
    {
        var picture = Draw(ScreenScene.Of(new(8, 8), (Corner, Red)));
        Assert.Equal(7 * 8 / 2, Count(picture, Red));
        Assert.All(picture.Pixels.Where(pixel => pixel.A > 0), p => Assert.True(p.X + p.Y < 7));
    }

    [Fact]
    public void A_triangle_faces_the_viewer_if_it_runs_counter_clockwise_in_the_picture()
    {
        Assert.True(Corner.IsFrontFacing);
        Assert.False(new ScreenTriangle(ScreenVertex.At(0, 0, 0), ScreenVertex.At(8, 0, 0), ScreenVertex.At(0, 8, 0))
            .IsFrontFacing);
    }

    [Fact]
    public void Triangles_can_be_taken_out_between_two_stages()
    {
        var behind =
            new ScreenScene(Screen.Clip, Screen.Viewport, Screen.Triangles.Where(t => t.Surface.Instance == 1));
        Assert.Equal(80 * 80, Count(Draw(behind), Blue));
    }

    [Fact]
    public void Another_answer_to_what_is_visible_can_be_shaded()
    {
        var coverage = Screen.Rasterize(Sampling.Center);
        var farthest = new PixelMap<Fragment>(80, 80, (x, y) => coverage.FragmentsAt(x, y)[^1]);
        Assert.Equal(80 * 80, Count(new Visibility(coverage, [farthest]).Shade(Unlit), Blue));
    }

    [Fact]
    public void What_does_not_fit_the_scene_or_the_picture_is_refused()
    {
        var coverage = Screen.Rasterize(Sampling.Center);
        var remote = new ScreenTriangle(Corner.A, Corner.B, ScreenVertex.At(1e6, 1e6, 0.5));
        Assert.Throws<ArgumentException>(() =>
            new ScreenScene(Screen.Clip, Screen.Viewport, [Corner with { Surface = new(2, 0) }]));
        Assert.Throws<ArgumentException>(() => new ScreenScene(Screen.Clip, Screen.Viewport, [remote]));
        Assert.Throws<ArgumentException>(() =>
            new ClipScene(TwoSquares, Screen.Clip.Projection, [new() { Surface = new(0, 2) }]));
        Assert.Throws<ArgumentException>(() =>
            new Visibility(coverage, [new PixelMap<Fragment>(1, 1, [Fragment.None])]));
        Assert.Throws<ArgumentOutOfRangeException>(() => coverage.FragmentsAt(80, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => coverage.DepthResolve().NearestAt(0, 0, sample: 1));
    }

    [Fact]
    public void An_answer_that_names_no_surface_of_the_scene_is_refused()
    {
        var strangers = new PixelMap<Fragment>(80, 80, (_, _) => new(new(0, 99), 0.5f));
        Assert.Throws<ArgumentException>(() =>
            new Visibility(Screen.Rasterize(Sampling.Center), [strangers]).Shade(Unlit));
    }

    static Picture Draw(ScreenScene screen) => screen.Rasterize(Sampling.Center).DepthResolve().Shade(Unlit);

    static int Count(Picture picture, Material material) =>
        picture.Pixels.Where(pixel => pixel == material.Color.ToRgba()).Count();
}

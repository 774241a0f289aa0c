using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>
/// Law 6. Each input has a twin that is built apart, shares no array with it and never enters a stage.
/// </summary>
public class PurityLaw
{
    [Law(20)]
    public Property Stages_change_nothing() => ForAll(Exhibit.All, given =>
    {
        var (scene, settings) = (given.Build(), given.Settings);
        var results = Stages(scene, settings).ToList();
        Assert.Equal(given.Build(), scene);
        Assert.Equal(given.Build().GetHashCode(), scene.GetHashCode());
        Assert.Equal(Exhibit.NewSky(), settings.Look.Environment ?? Exhibit.NewSky());

        // Each result has by now been through all later stages, and is set against one that has been through none.
        foreach (var (used, fresh) in results.Zip(Stages(given.Build(), settings)))
            Assert.Equal((used, used.GetHashCode()), (fresh, fresh.GetHashCode()));
    });

    [Law(20)]
    public Property Equal_inputs_give_equal_outputs_whatever_was_drawn_before() =>
        ForAll(Exhibit.All.Two().Select(two => new Sitting(two.Item1, two.Item2)), given =>
        {
            var (scene, settings) = (given.Exhibit.Build(), given.Exhibit.Settings);
            var alone = new Execution { Threads = 1 };
            var first = Outcome.Of(given.Exhibit.Build(), settings, alone);
            _ = scene.Render(given.Between.Settings, alone);
            _ = given.Between.Build().Render(settings with { Ground = false }, alone);
            Outcome.AssertSame(first, Outcome.Of(scene, settings, alone));
        });

    [Law(15)]
    public Property Equality_tells_two_scenes_apart_at_every_stage_before_shading() => ForAll(Exhibit.All, given =>
    {
        var settings = given.Settings;
        var other =
            given with { Parts = given.Parts.SetItem(0, given.Parts[0] with { Placing = Transform.Scale(0.123) }) };
        foreach (var (one, another) in Stages(given.Build(), settings).Take(6).Zip(Stages(other.Build(), settings)))
            Assert.False(one.Equals(another), $"The {one.GetType().Name} is the same.");
    });

    /// <summary>Runs a stage only when its result is asked for.</summary>
    static IEnumerable<object> Stages(Scene scene, RenderSettings settings)
    {
        var world = scene.ModelTransform();
        yield return world;
        var shot = world.Frame(settings.Viewpoint, settings.Viewport);
        var eye = world.View(shot.Camera);
        yield return eye;
        var clip = eye.Clip(shot.Projection);
        yield return clip;
        var screen = clip.Project(settings.Viewport, settings.Culling);
        yield return screen;
        var coverage = screen.Rasterize(settings.Sampling);
        yield return coverage;
        var visibility = coverage.DepthResolve();
        yield return visibility;
        yield return visibility.Shade(settings.Look);
    }

    sealed record Sitting(Exhibit Exhibit, Exhibit Between) : IShrinkable<Sitting>
    {
        public IEnumerable<Sitting> Simpler() =>
        [
            .. Exhibit.Simpler().Select(simpler => this with { Exhibit = simpler }),
            .. Between.Simpler().Select(simpler => this with { Between = simpler }),
        ];
    }
}

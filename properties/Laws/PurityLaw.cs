using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>
/// Law 6. Each input has a twin that is built apart, shares no array with it and never enters a stage.
/// </summary>
public class PurityLaw : Law
{
    [Law(20)]
    public Property Stages_change_nothing() => ForAll(Exhibits.ByAnyAlgorithm(), given =>
    {
        var scene = given.Build();
        var results = Results(scene, given.Settings).ToList();
        Assert.Equal(given.Build(), scene);
        Assert.Equal(given.Build().GetHashCode(), scene.GetHashCode());
        Assert.Equal(Exhibit.NewSky(), given.Settings.Look.Environment ?? Exhibit.NewSky());

        // Each result has by now been through all later stages, and is set against one that has been through none.
        foreach (var (used, fresh) in results.Zip(Results(given.Build(), given.Settings)))
        {
            Assert.Equal((used, used.GetHashCode()), (fresh, fresh.GetHashCode()));
            Assert.True(HoldTheSame(used, fresh), $"The {used.GetType().Name} gives something else once it is used.");
        }
    });

    [Law(20)]
    public Property Equal_inputs_give_equal_outputs_whatever_was_drawn_before() =>
        ForAll(Exhibits.Two().Select(two => new Sitting(two.Item1, two.Item2)), given =>
        {
            var scene = given.Exhibit.Build();
            var settings = given.Exhibit.Settings;
            var alone = new Execution { Threads = 1 };
            var first = Draw(given.Exhibit.Build(), settings, alone);
            _ = Stages.Render(scene, given.Between.Settings, alone);
            _ = Stages.Render(given.Between.Build(), settings with { Ground = false }, alone);
            Outcome.AssertSame(first, Draw(scene, settings, alone));
        });

    [Law(15)]
    public Property Equality_tells_two_scenes_apart_at_every_stage_before_shading() => ForAll(Exhibits, given =>
    {
        var settings = given.Settings;
        var other =
            given with { Parts = given.Parts.SetItem(0, given.Parts[0] with { Placing = Transform.Scale(0.123) }) };
        foreach (var (one, another) in Results(given.Build(), settings).Take(6).Zip(Results(other.Build(), settings)))
            Assert.False(one.Equals(another), $"The {one.GetType().Name} is the same.");
    });

    /// <summary>A delayed result is equal by its inputs. This compares what it gives when asked.</summary>
    static bool HoldTheSame(object one, object other) => (one, other) switch
    {
        (EyeScene a, EyeScene b) =>
            a.Instances.SequenceEqual(b.Instances) && a.Lights.SequenceEqual(b.Lights) && a.Bounds == b.Bounds,
        (ClipScene a, ClipScene b) => a.Triangles.SequenceEqual(b.Triangles),
        (ScreenScene a, ScreenScene b) => a.Triangles.SequenceEqual(b.Triangles),
        (Coverage a, Coverage b) => a.Fragments.SequenceEqual(b.Fragments),
        (Visibility a, Visibility b) => a.NearestOpaque().SequenceEqual(b.NearestOpaque()),
        _ => one.Equals(other),
    };

    /// <summary>Runs a stage only when its result is asked for.</summary>
    IEnumerable<object> Results(Scene scene, RenderSettings settings)
    {
        var execution = Execution.Default;
        var world = Stages.ModelTransform(scene);
        yield return world;
        var shot = world.Frame(settings.Viewpoint, settings.Viewport);
        var eye = Stages.View(world, shot.Camera);
        yield return eye;
        var clip = Stages.Clip(eye, shot.Projection, execution);
        yield return clip;
        var screen = Stages.Project(clip, settings.Viewport, settings.Culling, execution);
        yield return screen;
        var coverage = Stages.Rasterize(screen, settings.Sampling, execution);
        yield return coverage;
        var visibility = Stages.DepthResolve(coverage, settings.Algorithm, execution);
        yield return visibility;
        yield return Stages.Shade(visibility, settings.Look, execution);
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

using FsCheck;
using FsCheck.Fluent;
using static Pure.Properties.Draws;

namespace Pure.Properties;

/// <summary>Law 7. A stage sees only what the stage before it returned.</summary>
public class HandoverLaw : Law
{
    /// <summary>A caller's fragments are all that there are, so nothing can add samples to them.</summary>
    Gen<Exhibit> OfFixedSamples => Exhibits.Where(given => given.Settings.Sampling.Pattern != SamplePattern.Adaptive);

    /// <summary>Shadows and rays come from the world, and the backdrop from the camera.</summary>
    Gen<Exhibit> OfWhatIsSeen => OfFixedSamples.Select(given => given.WithoutShadowsOrRays());

    [Law(60)]
    public Property A_result_rebuilt_from_its_public_values_gives_the_same_picture_and_passes() =>
        ForAll(Cases(OfFixedSamples.ByAnyAlgorithm(), Handover.ModelTransform), given =>
        {
            var scene = given.Exhibit.Build();
            var rebuilding = Stages.Rebuilding(given.At, keeps: _ => true, Way(given));
            Outcome.AssertSame(Draw(scene, given.Settings), Outcome.Of(rebuilding, scene, given.Settings));
        });

    [Law(40)]
    public Property An_object_taken_out_of_any_result_is_gone_as_if_it_had_never_been() =>
        ForAll(Cases(OfWhatIsSeen, Handover.Clip), given =>
        {
            var scene = given.Exhibit.Build();
            int gone = given.Choice % given.Exhibit.Parts.Length;
            var world = scene.ModelTransform();
            var eye = world.Resolve(given.Settings).Coverage.Screen.Clip;
            var settings = given.Settings with { Shot = new(eye.Eye.Camera, eye.Projection), Edges = EdgeStyle.None };

            // A visibility answers for the opaque surfaces alone.
            bool isSolid = world.Instances[gone].Material.IsOpaque;
            var at = given.At == Handover.DepthResolve && !isSolid ? Handover.Rasterize : given.At;
            var node = scene.Nodes[gone] with { Mesh = new([], []) };
            var expected = Draw(scene with { Nodes = scene.Nodes.SetItem(gone, node) }, settings);
            var found = Outcome.Of(Stages.Rebuilding(at, surface => surface.Instance != gone), scene, settings);

            Outcome.AssertSame(expected.Colors, found.Colors);
            if (at < Handover.Rasterize || settings.Sampling == Sampling.Center)
                Outcome.AssertSame(expected, found);
            else
                AssertNoSampleShows(found, gone, Stages.Resolve(scene, settings));
        });

    [Law(40)]
    public Property Triangles_moved_across_the_screen_take_their_picture_and_passes_along() =>
        ForAll(Cases(OfWhatIsSeen.ByAnExactAlgorithm(), Handover.Project, Handover.Project), given =>
        {
            // The random patterns repeat every 32 pixels, and a filter reaches no further than 4.
            int right = given.Settings.Sampling.Layout.IsUniform ? 1 + given.Choice % 7 : 32;
            int down = given.Choice % 2 * right;
            var size = given.Settings.Viewport;
            var before = new PixelRect(4, 4, size.Width - right - 8, size.Height - down - 8);
            if (before.Width < 1 || before.Height < 1)
                return;

            ScreenVertex Move(ScreenVertex v) => v with { X = v.X + right * Steps, Y = v.Y + down * Steps };
            var moving = Stages.Changing(triangles => triangles.Select(triangle => triangle.MapVertices(Move)))
                .Rebuilding(Handover.Project, keeps: _ => true, Way(given));
            var scene = given.Exhibit.Build();
            Outcome.AssertSame(
                Draw(scene, given.Settings).Crop(before),
                Outcome.Of(moving, scene, given.Settings).Crop(before with { X = 4 + right, Y = 4 + down }));
        });

    [Law(20)]
    public Property An_empty_result_leaves_the_picture_and_every_pass_empty() =>
        ForAll(Cases(OfWhatIsSeen.Select(given => given.Basic()).ByAnyAlgorithm(), Handover.Clip), given =>
        {
            var emptying = Stages.Rebuilding(given.At, keeps: _ => false);
            var found = Outcome.Of(emptying, given.Exhibit.Build(), given.Settings);
            bool hasSamples = Stages.Resolve(given.Exhibit.Build(), given.Settings).NearestOpaque()
                .Any(map => map.ToArray().Any(fragment => fragment != Fragment.None));
            Outcome.AssertSame(Draw(new Scene(), given.Settings).Colors, found.Colors);
            if (given.At < Handover.Rasterize || hasSamples)
                Outcome.AssertSame(Draw(new Scene(), given.Settings), found);
        });

    /// <summary>Only the library's stages need make sense of triangles that have lost their weights.</summary>
    int Way(Case given) => given.Choice / 2 % (IsLibrarys ? 4 : 2);

    /// <summary>Fragments cannot tell that an object is gone which none of their samples would have shown.</summary>
    static void AssertNoSampleShows(Outcome found, int gone, Visibility before)
    {
        if (before.NearestOpaque().Any(map => map.ToArray().Any(fragment => fragment.Surface.Instance == gone)))
            Assert.DoesNotContain(gone + 1, found.Ids.ToArray());
    }

    /// <summary>Of given fragments every algorithm just keeps the nearest, as the z-buffer does.</summary>
    static Gen<Case> Cases(Gen<Exhibit> exhibits, Handover first, Handover last = Handover.DepthResolve) =>
        from exhibit in exhibits
        from at in Gen.Elements(Enum.GetValues<Handover>().Where(at => at >= first && at <= last))
        from choice in Gen.Choose(0, 419)
        let algorithm = at < Handover.Rasterize ? exhibit.Settings.Algorithm : HiddenSurfaceAlgorithm.ZBuffer
        select new Case(exhibit with { Settings = exhibit.Settings with { Algorithm = algorithm } }, at, choice);

    sealed record Case(Exhibit Exhibit, Handover At, int Choice) : IShrinkable<Case>
    {
        public RenderSettings Settings => Exhibit.Settings;

        public IEnumerable<Case> Simpler() => Exhibit.Simpler().Select(simpler => this with { Exhibit = simpler });

        public override string ToString() => $"after {At}, with choice {Choice}:\n{Exhibit}";
    }
}

using System.Collections.Concurrent;
using Pure.Pipeline.Internal.Shading.Rays;
using Pure.Pipeline.Internal.Stages.Shade;

namespace Pure.Pipeline;

/// <summary>Reads one pixel's story out of the stages' results.</summary>
public static class Explaining
{
    /// <summary>Tells what shows at one sample of a pixel, and why.</summary>
    /// <param name="visibility">The result of stage 6, which holds those of all the earlier ones.</param>
    /// <param name="x">The pixel's column in the whole picture.</param>
    /// <param name="y">Its row.</param>
    /// <param name="look">How to shade it. Without one nothing is shaded, which is enough for picking.</param>
    /// <param name="sample">Which of its samples.</param>
    /// <param name="execution">How the shading is carried out.</param>
    /// <exception cref="ArgumentOutOfRangeException">The region drawn has no such sample.</exception>
    public static PixelStory Explain(
        this Visibility visibility, int x, int y, Look? look = null, int sample = 0, Execution? execution = null)
    {
        const double Steps = ScreenVertex.StepsPerPixel;
        var coverage = visibility.Coverage;
        var screen = visibility.Coverage.Screen;
        Contender Measured(Fragment fragment) =>
            new(fragment.Surface, fragment.Nearness, screen.Clip.Projection.DistanceAt(fragment.Nearness));

        var fragments = coverage.FragmentsAt(x, y, sample);
        var winner = visibility.NearestAt(x, y, sample);
        var located = coverage.Sampling.Locate(x, y, sample);
        var onScreen = new Point2(located.X / Steps, located.Y / Steps);
        var story = new PixelStory
        {
            Place = onScreen,
            Contenders = [.. fragments.Select(Measured)],
            Verdict = Judge(fragments, winner.Surface, screen),
            Winner = winner.Surface == SurfaceId.None ? null : new(screen, Measured(winner), onScreen),
        };
        if (look is null)
            return story;

        var pixel = visibility.Narrowed(new(x, y, 1, 1), execution ?? Execution.Default);
        var shadedAt = coverage.Sampling.Layout.ShadesEachSample ? onScreen : new(x + 0.5, y + 0.5);
        return story with
        {
            Color = pixel.Shade(look, execution)[0, 0],
            Rays = FollowRays(screen, new(x, y, 1, 1), look, execution ?? Execution.Default),
            Shading = story.Winner is null ? null : Overhear(pixel, look, winner.Surface, shadedAt, execution),
        };
    }

    static Verdict Judge(ImmutableArray<Fragment> fragments, SurfaceId winner, ScreenScene screen)
    {
        var before = fragments.TakeWhile(fragment => fragment.Surface != winner).ToList();
        if (before.Any(fragment => screen.Instances[fragment.Surface.Instance].Material.IsOpaque))
            return Verdict.ChosenByAlgorithm;
        if (winner == SurfaceId.None)
            return Verdict.Background;
        if (before.Count == fragments.Length)
            return Verdict.ChosenByAlgorithm;
        if (before.Count > 0)
            return Verdict.SeenThrough;
        if (fragments.Length == 1)
            return Verdict.Alone;
        return fragments[0].Nearness == fragments[1].Nearness ? Verdict.WonTie : Verdict.Nearest;
    }

    static ImmutableArray<RayStory> FollowRays(ScreenScene screen, PixelRect pixel, Look look, Execution execution)
    {
        var eye = screen.Clip.Eye;
        if (!ShadingPlan.SendsRays(eye.World, look))
            return [];
        var heard = new List<RayStory>();
        void Listen(RayBlock block, RayScene scene) => heard.AddRange(
            from i in Enumerable.Range(0, block.Count)
            where block.Whole(RayField.Instance)[i] != RayHits.Replaced
            select RayStory.Of(block, i, scene, eye));

        // Where rays go does not depend on shadows.
        using var memory = new RentedArrays();
        var center = screen.Narrowed(pixel).Rasterize(Sampling.Center, execution).DepthResolve();
        var unshadowed = look with { Shadows = false, AmbientOcclusion = false };
        var plan = ShadingPlan.Lit(center.Coverage.Screen, unshadowed, memory, execution);
        center.Paint(plan with { Rays = plan.Rays! with { Listener = Listen } });
        return [.. heard.OrderBy(ray => ray.Bounce).ThenByDescending(ray => ray.Weight.Luminance)];
    }

    /// <summary>Shades with a fragment function that listens in. A wide filter shades the pixels around too.</summary>
    static SurfacePoint? Overhear(Visibility pixel, Look look, SurfaceId surface, Point2 onScreen, Execution? execution)
    {
        var heard = new ConcurrentQueue<SurfacePoint>();
        pixel.Shade(look with { FragmentFunction = Listen }, execution);

        var screen = pixel.Coverage.Screen;
        var shot = new Shot(screen.Clip.Eye.Camera, screen.Clip.Projection);
        return heard.IsEmpty
            ? null
            : heard.MinBy(point => shot.Project(point.Position, screen.Viewport).DistanceTo(onScreen));

        Color Listen(SurfacePoint point)
        {
            if (point.Surface == surface)
                heard.Enqueue(point);
            return point.Color;
        }
    }
}

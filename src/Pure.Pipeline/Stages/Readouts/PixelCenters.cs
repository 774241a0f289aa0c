using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;

namespace Pure.Pipeline.Internal.Stages.Readouts;

/// <summary>
/// The passes look at pixels' centres, where a pattern may have no sample. The z-buffer can just be run again there. A
/// caller's fragments cannot, so in a pixel where they depart from the z-buffer's, the sample nearest the centre stands
/// in for it.
/// </summary>
sealed class PixelCenters
{
    /// <summary>Another algorithm may find a nearness that differs from the z-buffer's by this share.</summary>
    const float Rounding = 1f / 4096;

    readonly Sampling sampling;
    readonly PixelRect area;

    /// <summary>For each sample of a pixel, what the caller says is there and what the z-buffer finds.</summary>
    readonly ImmutableArray<PixelMap<Fragment>> given, usual;

    /// <summary>If the caller has taken whole instances out, those that are left. No other may show.</summary>
    readonly HashSet<int>? remaining;

    PixelCenters(Visibility visibility, Execution execution)
    {
        var coverage = visibility.Coverage;
        sampling = coverage.Sampling;
        area = coverage.Area;
        given = Nearest(visibility, execution);
        usual = Nearest(coverage.Screen.Rasterize(sampling, execution).DepthResolve(), execution);
        var shown = InstancesIn(given);
        remaining = shown.IsSupersetOf(InstancesIn(usual)) ? null : shown;
    }

    /// <summary>The same answer with one sample a pixel, at its centre.</summary>
    public static Visibility Of(Visibility visibility, Execution execution)
    {
        if (visibility.Coverage.Sampling is { Count: 1, Layout: { IsUniform: true, IsAdaptive: false } })
            return visibility;
        var screen = visibility.Coverage.Screen;
        var centers = screen.Rasterize(Sampling.Center, execution).DepthResolve();
        if (visibility.Given.IsEmpty && !visibility.Coverage.IsGiven)
            return centers;

        var chooser = new PixelCenters(visibility, execution);
        var atCenters = Nearest(centers, execution)[0];
        var region = screen.Viewport.Region;
        var fragments =
            from y in Enumerable.Range(region.Y, region.Height)
            from x in Enumerable.Range(region.X, region.Width)
            select new SampleFragment(x, y, 0, chooser.Choose(x, y, atCenters[x - region.X, y - region.Y]));
        return new Coverage(screen, Sampling.Center, fragments).DepthResolve();
    }

    static ImmutableArray<PixelMap<Fragment>> Nearest(Visibility visibility, Execution execution) =>
        SampleMaps.Read(visibility, AlphaTest.AnyAlpha, execution);

    static HashSet<int> InstancesIn(ImmutableArray<PixelMap<Fragment>> maps) =>
    [
        .. from map in maps
           from fragment in map.ToArray()
           where fragment != Fragment.None
           select fragment.Surface.Instance,
    ];

    Fragment Choose(int x, int y, Fragment center)
    {
        var samples = Enumerable.Range(0, sampling.Count);
        bool mayShow = remaining is null || center == Fragment.None || remaining.Contains(center.Surface.Instance);
        if (mayShow && samples.All(sample => IsUsual(x, y, sample)))
            return center;
        int middle = samples.MinBy(sample => DistanceFromCenter(x, y, sample));
        var standIn = given[middle][x - area.X, y - area.Y];
        return standIn.Surface == center.Surface && IsUsual(x, y, middle) ? center : standIn;
    }

    bool IsUsual(int x, int y, int sample)
    {
        var theirs = given[sample][x - area.X, y - area.Y];
        var ours = usual[sample][x - area.X, y - area.Y];
        return theirs == ours || (theirs.Surface == ours.Surface
            && Math.Abs(theirs.Nearness - ours.Nearness) <= Rounding * Math.Abs(ours.Nearness));
    }

    double DistanceFromCenter(int x, int y, int sample)
    {
        var offset = sampling.Layout.Offset(x, y, sample);
        return new Point2(offset.X, offset.Y).DistanceTo(new(SampleLayout.Steps / 2, SampleLayout.Steps / 2));
    }
}

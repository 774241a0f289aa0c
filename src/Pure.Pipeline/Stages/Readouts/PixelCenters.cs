using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Readouts;

/// <summary>
/// The passes look at pixels' centres, where a pattern may have no sample. The z-buffer can just be run again there. A
/// caller's fragments cannot, so they are followed wherever they depart from what the z-buffer finds at their samples.
/// </summary>
static class PixelCenters
{
    /// <summary>The same answer with one sample a pixel, at its centre.</summary>
    public static Visibility Of(Visibility visibility, Execution execution)
    {
        var screen = visibility.Coverage.Screen;
        var sampling = visibility.Coverage.Sampling;
        if (sampling is { Count: 1, Layout: { IsUniform: true, IsAdaptive: false } })
            return visibility;
        var centers = screen.Rasterize(Sampling.Center, execution).DepthResolve();
        if (visibility.Given.IsEmpty && !visibility.Coverage.IsGiven)
            return centers;

        var given = NearestFragments(visibility, execution);
        var usual = NearestFragments(screen.Rasterize(sampling, execution).DepthResolve(), execution);
        var atCenters = NearestFragments(centers, execution)[0];
        var shown = given.SelectMany(map => map.ToArray()).Select(fragment => fragment.Surface.Instance).ToHashSet();
        var region = screen.Viewport.Region;
        Fragment Choose(int x, int y)
        {
            var center = atCenters[x, y];
            bool agrees = Enumerable.Range(0, sampling.Count).All(each => given[each][x, y] == usual[each][x, y]);
            if (agrees && (center == Fragment.None || shown.Contains(center.Surface.Instance)))
                return center;
            int sample = Enumerable.Range(0, sampling.Count)
                .MinBy(each => DistanceFromCenter(sampling.Layout.Offset(region.X + x, region.Y + y, each)));
            bool isUsual = given[sample][x, y] == usual[sample][x, y] && given[sample][x, y].Surface == center.Surface;
            return isUsual ? center : given[sample][x, y];
        }

        var fragments =
            from y in Enumerable.Range(0, region.Height)
            from x in Enumerable.Range(0, region.Width)
            select new SampleFragment(region.X + x, region.Y + y, 0, Choose(x, y));
        return new Coverage(screen, Sampling.Center, fragments).DepthResolve();
    }

    static double DistanceFromCenter((int X, int Y) offset) =>
        new Point2(offset.X, offset.Y).DistanceTo(new(SampleLayout.Steps / 2, SampleLayout.Steps / 2));

    /// <summary>A map for each sample of a pixel.</summary>
    static PixelMap<Fragment>[] NearestFragments(Visibility visibility, Execution execution) =>
    [
        .. Enumerable.Range(0, visibility.Coverage.Sampling.Count).Select(sample =>
            BufferReader<Fragment>.Read(visibility, Fragment.None, (buffer, index, row) =>
            {
                for (int x = 0; x < row.Length; x++)
                    row[x] = buffer.FragmentAt(sample * SamplePlanes.PlaneSize + index + x);
            }, execution)),
    ];
}

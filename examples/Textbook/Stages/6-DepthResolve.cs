namespace Pure.Textbook;

/// <summary>
/// Stage 6: from all fragments to the visible ones. The z-buffer (Catmull 1974) remembers the nearest so far at each
/// sample. A tie is settled by what the two surfaces are, so that it cannot matter which came first.
/// </summary>
public static class DepthResolve
{
    /// <summary>Keeps the nearest opaque fragment at each sample.</summary>
    public static Visibility Run(Coverage coverage) => Run(coverage, coverage.Screen.WinsTie);

    internal static Visibility Run(Coverage coverage, Func<SurfaceId, SurfaceId, bool> winsTie)
    {
        var instances = coverage.Screen.Clip.Eye.Instances;
        var nearest = new Dictionary<(int X, int Y, int Sample), Fragment>();
        Fragment NearestAt(int x, int y, int sample) => nearest.GetValueOrDefault((x, y, sample), Fragment.None);

        foreach (var (x, y, sample, fragment) in coverage.Fragments)
        {
            var before = NearestAt(x, y, sample);
            bool isNearer = fragment.Nearness > before.Nearness
                || (fragment.Nearness == before.Nearness && winsTie(fragment.Surface, before.Surface));
            if (isNearer && instances[fragment.Surface.Instance].Material.IsOpaque)
                nearest[(x, y, sample)] = fragment;
        }

        var area = coverage.Area;
        var maps =
            from sample in Enumerable.Range(0, coverage.Sampling.Count)
            select new PixelMap<Fragment>(area.Width, area.Height, (x, y) => NearestAt(area.X + x, area.Y + y, sample));
        return new(coverage, maps);
    }
}

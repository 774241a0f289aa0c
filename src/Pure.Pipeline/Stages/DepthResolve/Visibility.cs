using Pure.Pipeline.Internal.Stages.DepthResolve;

namespace Pure.Pipeline;

/// <summary>
/// The result of stage 6: the nearest surface at each sample, and what shows through where that is transparent.
/// </summary>
/// <remarks>
/// It is a value that can resolve any tile. Shading asks for one after another, so depths never leave the cache.
/// </remarks>
public sealed record Visibility
{
    readonly EquatableArray<PixelMap<Fragment>> given;

    internal Visibility(Coverage coverage) => Coverage = coverage;

    /// <summary>
    /// Takes another algorithm's answer for the opaque surfaces. The rest are still laid over them exactly.
    /// </summary>
    /// <param name="coverage">The triangles and the samples.</param>
    /// <param name="nearest">
    /// For each sample of a pixel, a map of the nearest opaque fragment at every pixel of <see cref="Coverage.Area"/>.
    /// </param>
    public Visibility(Coverage coverage, IEnumerable<PixelMap<Fragment>> nearest)
    {
        (Coverage, given) = (coverage, nearest.ToImmutableArray());
        if (coverage.Sampling.Pattern == SamplePattern.Adaptive)
            throw new ArgumentException("Only the z-buffer can add samples as it goes, as the Adaptive pattern needs.");
        var (count, area) = (coverage.Sampling.Count, coverage.Area);
        if (Given.Length != count || Given.Any(map => (map.Width, map.Height) != (area.Width, area.Height)))
            throw new ArgumentException($"There must be {count} maps of {area.Width} × {area.Height} fragments.");
    }

    /// <summary>What was resolved.</summary>
    public Coverage Coverage { get; }

    /// <summary>Empty if the z-buffer is to find the opaque surfaces.</summary>
    internal ImmutableArray<PixelMap<Fragment>> Given => given;

    /// <summary>
    /// The nearest fragment that is not wholly transparent, at one sample of a pixel of the whole picture.
    /// </summary>
    public Fragment NearestAt(int x, int y, int sample = 0)
    {
        using var resolver = new TileResolver(this, Coverage.Sampling.Layout, Execution.Default);
        resolver.Resolve(Coverage.PixelAt(x, y, sample), TileResolver.AnyAlpha);
        return resolver.Tile.FragmentAt(resolver.Tile.PlaceOf(x, y, sample));
    }
}

/// <summary>Stage 6: from all fragments to the visible ones.</summary>
public static class DepthResolveStage
{
    /// <summary>Hides what lies behind other things, with a z-buffer.</summary>
    public static Visibility DepthResolve(this Coverage coverage) => new(coverage);
}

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
        Coverage = coverage;
        given = nearest.ToImmutableArray();
        if (coverage.Sampling.Pattern == SamplePattern.Adaptive)
            throw new ArgumentException("Only the z-buffer can add samples as it goes, as the Adaptive pattern needs.");
        int count = coverage.Sampling.Count;
        var area = coverage.Area;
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
        var fragments = Coverage.FragmentsAt(x, y, sample);
        bool IsOpaque(Fragment fragment) => Coverage.Screen.Instances[fragment.Surface.Instance].Material.IsOpaque;
        var opaque = Given.IsEmpty ? fragments.FirstOrDefault(IsOpaque, Fragment.None) : GivenAt(x, y, sample);
        return fragments.FirstOrDefault(
            fragment => !IsOpaque(fragment) && Coverage.Hides(fragment, opaque)
                && AlphaTest.Shows(Coverage, new(x, y, sample, fragment)),
            opaque);
    }

    /// <summary>Who found the nearest surfaces, and among what.</summary>
    public override string ToString() =>
        $"Visibility {{ {(Given.IsEmpty ? "by the z-buffer" : "given")}, {Coverage} }}";

    internal Fragment GivenAt(int x, int y, int sample)
    {
        var fragment = Given[sample][x - Coverage.Area.X, y - Coverage.Area.Y];
        return fragment.Surface == SurfaceId.None ? Fragment.None : fragment;
    }

    /// <summary>The same answer, for another region within this one.</summary>
    internal Visibility Narrowed(PixelRect region, Execution execution)
    {
        var part = Coverage.Narrowed(region, execution);
        var crop = part.Area with { X = part.Area.X - Coverage.Area.X, Y = part.Area.Y - Coverage.Area.Y };
        return Given.IsEmpty ? new(part) : new(part, Given.Select(map => map.Crop(crop)));
    }
}

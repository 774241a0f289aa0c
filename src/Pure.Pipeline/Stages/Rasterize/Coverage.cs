using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline;

/// <summary>The result of stage 5: which triangles cover which samples.</summary>
/// <remarks>
/// It holds the triangles sorted into tiles. A tile's samples are tested when a later stage asks for it.
/// </remarks>
public sealed record Coverage
{
    readonly EquatableArray<FragmentRun> runs;
    Memo<TileBins> bins;

    /// <summary>Takes the fragments of a rasterizer of your own in place of the stage's.</summary>
    /// <param name="screen">The triangles that they come from.</param>
    /// <param name="sampling">Where the samples lie.</param>
    /// <param name="fragments">
    /// In any order. Those beyond <see cref="Area"/> are ignored, so it is enough to give those of the whole picture.
    /// </param>
    public Coverage(ScreenScene screen, Sampling sampling, IEnumerable<SampleFragment> fragments)
    {
        if (sampling.Pattern == SamplePattern.Adaptive)
            throw new ArgumentException("Only the z-buffer can add samples as it goes, as the Adaptive pattern needs.");
        Screen = screen;
        Sampling = sampling;
        Area = AreaOf(screen.Viewport, sampling);
        runs = FragmentRun.Group(fragments, Area, sampling.Count, screen.Clip.Eye.World);
        IsGiven = true;
    }

    internal Coverage(ScreenScene screen, Sampling sampling, Execution execution)
    {
        Screen = screen;
        Sampling = sampling;
        Area = AreaOf(screen.Viewport, sampling);
        bins.Get(this, execution, static (coverage, execution) => new(coverage, execution));
    }

    /// <summary>What was rasterized.</summary>
    public ScreenScene Screen { get; }

    /// <summary>Where the samples lie.</summary>
    public Sampling Sampling { get; }

    /// <summary>
    /// The pixels whose samples are needed: the viewport's region, and as much around it as the filter reaches.
    /// </summary>
    public PixelRect Area { get; }

    /// <summary>Every fragment in <see cref="Area"/>, hidden or not, a tile at a time.</summary>
    public IEnumerable<SampleFragment> Fragments => Enumerable.Range(0, Bins.Grid.Count)
        .SelectMany(tile => FragmentLister.List(this, tile, Bins.Grid.WithBorder(tile, Area)));

    /// <summary>Whether the fragments are a caller's, and so owe nothing to the triangles.</summary>
    internal bool IsGiven { get; }

    /// <summary>A caller's fragments.</summary>
    internal ImmutableArray<FragmentRun> Runs => runs;

    internal TileBins Bins => bins.Get(this, static coverage => new(coverage, Execution.Serial));

    /// <summary>
    /// Every fragment at one sample of a pixel of the whole picture, hidden or not, the nearest first.
    /// </summary>
    public ImmutableArray<Fragment> FragmentsAt(int x, int y, int sample = 0)
    {
        if (!Screen.Viewport.Region.Contains(x, y) || (uint)sample >= Sampling.Count)
        {
            throw new ArgumentOutOfRangeException(
                null, $"The region drawn has no sample {sample} in a pixel ({x}, {y}).");
        }

        var nearestFirst = Comparer<Fragment>.Create((a, b) => Hides(a, b) ? -1 : Hides(b, a) ? 1 : 0);
        return
        [
            .. FragmentLister.List(this, Bins.Grid.IndexAt(x, y), new(x, y, 1, 1))
                .Where(found => found.Sample == sample).Select(found => found.Fragment).Order(nearestFirst),
        ];
    }

    /// <summary>How many samples there are, and how many tiles have anything in them.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"Coverage {{ {Area.Width} × {Area.Height} pixels of {Sampling.Count} samples, {Bins} }}");

    /// <summary>The same fragments, for another region within this one.</summary>
    internal Coverage Narrowed(PixelRect region, Execution execution) => IsGiven
        ? new(Screen.Narrowed(region), Sampling, Runs.SelectMany(run => run.Fragments.Items))
        : new(Screen.Narrowed(region), Sampling, execution);

    /// <summary>Whether one fragment comes before another at a sample.</summary>
    internal bool Hides(Fragment one, Fragment other) =>
        one.Nearness > other.Nearness || (one.Nearness == other.Nearness && Screen.WinsTie(one.Surface, other.Surface));

    static PixelRect AreaOf(Viewport viewport, Sampling sampling) =>
        viewport.Region.Grown(sampling.Layout.Padding).Intersect(new(0, 0, viewport.Width, viewport.Height));
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Faces;

/// <summary>
/// What the classical algorithms draw on: a frame buffer that holds a fragment, in place of a colour, for the same
/// sample of every pixel. It has no depth test. Each algorithm finds what is nearest in its own way, and the last
/// stage shades the result just as it does the z-buffer's.
/// </summary>
sealed class FragmentBuffer
{
    const int Side = TileGrid.Side, Steps = SampleLayout.Steps;

    /// <summary>The whole answer is kept in memory, at 12 bytes a sample.</summary>
    const long MostSamples = 1 << 28;

    readonly SampleLayout layout;
    readonly int tilesAcross;
    readonly Fragment[]?[] tiles;

    public FragmentBuffer(Coverage coverage, int sample, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(sample);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(sample, coverage.Sampling.Count);
        Sample = sample;
        Area = coverage.Area;
        Cancellation = cancellation;
        layout = coverage.Sampling.Layout;
        tilesAcross = (Area.Width + Side - 1) / Side;
        tiles = new Fragment[]?[tilesAcross * ((Area.Height + Side - 1) / Side)];
    }

    /// <summary>Its pixels, counted like all others here from the whole picture's top left.</summary>
    public PixelRect Area { get; }

    /// <summary>Which sample of each pixel it holds.</summary>
    public int Sample { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Has an algorithm prepare its work, and then draw a buffer for each sample of a pixel.</summary>
    public static Visibility DrawAll<TWork>(
        Coverage coverage, Execution execution, Func<TWork> prepare, Action<TWork, FragmentBuffer> draw)
    {
        Check(coverage);
        var work = prepare();
        return new(coverage, execution.Map(coverage.Sampling.Count, sample =>
        {
            var buffer = new FragmentBuffer(coverage, sample, execution.Cancellation);
            draw(work, buffer);
            return buffer.ToMap();
        }));
    }

    /// <summary>Where a pixel's sample lies, in 256ths of a pixel.</summary>
    public (int X, int Y) Locate(int x, int y) => layout.Locate(x, y, Sample);

    /// <summary>A box that holds the samples of some pixels.</summary>
    public SampleBox BoxOf(PixelRect pixels)
    {
        if (!layout.IsUniform)
            return new(pixels.X * Steps, pixels.Y * Steps, pixels.Right * Steps - 1, pixels.Bottom * Steps - 1);
        var first = Locate(pixels.X, pixels.Y);
        var last = Locate(pixels.Right - 1, pixels.Bottom - 1);
        return new(first.X, first.Y, last.X, last.Y);
    }

    public void Put(int x, int y, Fragment fragment)
    {
        int column = x - Area.X;
        int row = y - Area.Y;
        ref var tile = ref tiles[row / Side * tilesAcross + column / Side];
        tile ??= BlankTile();
        tile[row % Side * Side + column % Side] = fragment;
    }

    /// <summary>Puts a face's fragment at a pixel whose sample it is known to cover.</summary>
    public void Put(int x, int y, ScreenFace face)
    {
        var point = Locate(x, y);
        Put(x, y, new Fragment(face.Triangle.Surface, face.Triangle.NearnessAt(point.X, point.Y)));
    }

    /// <exception cref="ArgumentException">Only the z-buffer can take these samples.</exception>
    public static void Check(Coverage coverage)
    {
        if (coverage.Sampling.Pattern == SamplePattern.Adaptive)
            throw new ArgumentException("Only the z-buffer can add samples as it goes, as the Adaptive pattern needs.");
        if ((long)coverage.Area.Width * coverage.Area.Height * coverage.Sampling.Count > MostSamples)
            throw new ArgumentException($"Only the z-buffer can take over {MostSamples} samples; draw a region.");
    }

    static Fragment[] BlankTile()
    {
        var tile = new Fragment[Side * Side];
        Array.Fill(tile, Fragment.None);
        return tile;
    }

    PixelMap<Fragment> ToMap()
    {
        var blank = BlankTile();
        return new(Area.Width, Area.Height, Array.ConvertAll(tiles, tile => (tile ?? blank).Frozen()).Frozen());
    }
}

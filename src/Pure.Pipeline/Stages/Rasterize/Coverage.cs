using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline;

/// <summary>A surface where it covers one sample. Its nearness is 1 at the near plane and 0 at the far one.</summary>
public readonly record struct Fragment(SurfaceId Surface, float Nearness)
{
    /// <summary>The background.</summary>
    public static Fragment None => new(SurfaceId.None, float.NegativeInfinity);
}

/// <summary>The result of stage 5: which triangles cover which samples.</summary>
/// <remarks>
/// It holds the triangles sorted into tiles. A tile's samples are tested when a later stage asks for it.
/// </remarks>
public sealed record Coverage
{
    Memo<TileBins> bins;

    internal Coverage(ScreenScene screen, Sampling sampling, Execution execution)
    {
        (Screen, Sampling) = (screen, sampling);
        bins.Get(this, execution, Sort);
    }

    /// <summary>What was rasterized.</summary>
    public ScreenScene Screen { get; }

    /// <summary>Where the samples lie.</summary>
    public Sampling Sampling { get; }

    /// <summary>
    /// The pixels whose samples are needed: the viewport's region, and as much around it as the filter reaches.
    /// </summary>
    public PixelRect Area =>
        Screen.Viewport.Region.Grown(Sampling.Layout.Apron).Intersect(
            new(0, 0, Screen.Viewport.Width, Screen.Viewport.Height));

    internal TileBins Bins => bins.Get(this, Execution.Default, Sort);

    /// <summary>
    /// Every fragment at one sample of a pixel of the whole picture, hidden or not, the nearest first.
    /// </summary>
    public ImmutableArray<Fragment> FragmentsAt(int x, int y, int sample = 0)
    {
        using var arena = Arena.Rent();
        var (tile, layers) = (new TileSamples(Sampling.Layout, arena), new ScratchList<Layer>(arena));
        var rasterizer = new TileRasterizer(Screen, tile, arena);
        rasterizer.Begin(PixelAt(x, y, sample));
        foreach (ref readonly var entry in Bins[Bins.Grid.IndexAt(x, y)])
        {
            if (entry.Footprint.Contains(x, y))
                rasterizer.Draw(entry, new LayerSink(tile, layers, keepsHidden: true));
        }

        new TieBreaker(Screen, tile).Sort(layers.Items);
        int place = tile.PlaceOf(x, y, sample);
        return [.. layers.Items.ToArray().Where(layer => layer.Place == place).Select(tile.FragmentOf)];
    }

    /// <exception cref="ArgumentOutOfRangeException">There is no such sample.</exception>
    internal PixelRect PixelAt(int x, int y, int sample) =>
        Screen.Viewport.Region.Contains(x, y) && (uint)sample < Sampling.Count
        ? new(x, y, 1, 1)
        : throw new ArgumentOutOfRangeException(
            null, $"The region drawn has no sample {sample} in a pixel ({x}, {y}).");

    static TileBins Sort(Coverage coverage, Execution execution) =>
        new(coverage.Screen, coverage.Sampling.Layout.Apron, execution);
}

/// <summary>Stage 5: from triangles to samples.</summary>
public static class RasterizeStage
{
    /// <summary>Sorts the triangles into the tiles whose samples they may cover.</summary>
    public static Coverage Rasterize(this ScreenScene screen, Sampling sampling, Execution? execution = null) =>
        new(screen, sampling, execution ?? Execution.Default);
}

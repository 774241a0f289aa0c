using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Tiles;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>The kernel of stage 7: has a tile's samples shaded, and the film make pixels of them.</summary>
sealed class TilePainter(SampleShader samples) : ITileShader<Rgba>, IDisposable
{
    readonly PixelTarget direct = new(samples.Arena);
    readonly Rgba background = Background.PlainPixel(samples.Plan.Look);

    public float SolidFrom => AlphaTest.Never;

    public int Padding => samples.Padding;

    public bool SkipsEmptyTiles => samples.HasPlainBackdrop;

    public void Paint(PixelRect area, ArraySegment<Rgba> rows)
    {
        if (samples.IsOneOpaqueSampleAPixel)
        {
            direct.Paint(samples, background, rows);
        }
        else if (samples.IsPlainMean)
        {
            samples.ShadeMeans(rows, background);
        }
        else
        {
            var (planes, colors) = samples.Shade(area);
            PixelFilter.Develop(planes, colors, area, rows.AsSpan());
        }
    }

    public void Dispose() => samples.Dispose();
}

/// <summary>The same, for pixels of linear light.</summary>
sealed class RadiancePainter(SampleShader samples) : ITileShader<Color>, IDisposable
{
    public float SolidFrom => AlphaTest.Never;

    public int Padding => samples.Padding;

    public bool SkipsEmptyTiles => samples.HasPlainBackdrop;

    public void Paint(PixelRect area, ArraySegment<Color> rows)
    {
        var (planes, colors) = samples.Shade(area);
        PixelFilter.Develop(planes, colors, area, rows.AsSpan());
    }

    public void Dispose() => samples.Dispose();
}

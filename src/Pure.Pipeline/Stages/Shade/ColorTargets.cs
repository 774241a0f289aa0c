using static Pure.Pipeline.Lanes;

namespace Pure.Pipeline;

/// <summary>Where the colours of shaded points go.</summary>
interface IColorTarget
{
    /// <summary>
    /// Takes <see cref="Channel.Result"/>, and the alpha in the given channel, for the listed points.
    /// </summary>
    void Take(SurfaceBatch batch, Channel alpha, Scratch<int> points);
}

/// <summary>Puts each colour at its sample's place.</summary>
sealed class SampleTarget(ColorPlanes planes) : IColorTarget
{
    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha, Scratch<int> points)
    {
        var (from, to) = (batch.Result, planes.Rgb);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var point = new TilePoints(points.Load(i));
            points.Store(i, point.Sample * TileSamples.PlaneSize + point.Row * TileSamples.Stride + point.Column);
        }

        for (int i = 0; i < batch.Count; i++)
            to.Copy(points[i], from, i);
    }
}

/// <summary>Lists the colours, with their alphas, in the order in which they come.</summary>
sealed class ListTarget(ColorPlanes planes) : IColorTarget
{
    int count;

    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha, Scratch<int> points)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            planes.Rgb.Store(count + i, batch.Result[i]);
            planes.Alpha.Store(count + i, batch[alpha].Load(i));
        }

        count += batch.Count;
    }
}

/// <summary>Encodes each colour as its pixel at once, which is right where a pixel is just one opaque sample.</summary>
sealed class PixelTarget(Arena arena) : IColorTarget
{
    /// <summary>A whole tile, row by row.</summary>
    public readonly Scratch<int> Pixels = arena.Take<int>(TileGrid.Side * TileGrid.Side);

    readonly Scratch<int> encoded = arena.Take<int>(SurfaceBatch.Stride);

    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha, Scratch<int> points)
    {
        var (pixels, words, count) = (Pixels, encoded, batch.Count);
        for (int i = 0; i < count; i += Count)
        {
            var point = new TilePoints(points.Load(i));
            points.Store(i, point.Row * TileGrid.Side + point.Column);
            words.Store(i, PixelFilter.Encode(batch.Result[i], Of(byte.MaxValue)));
        }

        int done = 0;
        for (; done + Count <= count && points.Load(done) == Ints.Indices + points[done]; done += Count)
            pixels.Store(points[done], words.Load(done));
        for (; done < count; done++)
            pixels[points[done]] = words[done];
    }
}

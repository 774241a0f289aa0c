using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Where the colours of shaded points go.</summary>
interface IColorTarget
{
    /// <summary>Takes <see cref="Channel.Result"/>, and the alpha in the given channel, for each point.</summary>
    void Take(SurfaceBatch batch, Channel alpha);
}

/// <summary>Puts each colour at its sample's place.</summary>
sealed class SampleTarget(ColorPlanes planes) : IColorTarget
{
    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        var (from, to, points) = (batch.Result, planes.Rgb, batch.Points);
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
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            planes.Rgb.Store(count + i, batch.Result[i]);
            planes.Alpha.Store(count + i, batch[alpha].Load(i));
        }

        count += batch.Count;
    }
}

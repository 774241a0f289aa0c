using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>Where the colours of shaded points go.</summary>
interface IColorTarget
{
    /// <summary>Takes <see cref="Channel.Radiance"/>, and the alpha in the given channel, for each point.</summary>
    void Take(SurfaceBatch batch, Channel alpha);
}

/// <summary>Lists the colours, with their alphas, in the order in which they come.</summary>
sealed class ListTarget(ColorPlanes planes) : IColorTarget
{
    int count;

    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            planes.Rgb.Store(count + i, batch.Radiance[i]);
            planes.Alpha.Store(count + i, batch[alpha].Load(i));
        }

        count += batch.Count;
    }
}

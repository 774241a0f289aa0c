using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Stages.Interpolation;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// The colours of the samples of some planes of slots. Only the first sample of each triangle in a pixel is shaded, and
/// the others take its colour from there.
/// </summary>
sealed class SampleColors(SamplePlanes planes, Scratch<int> slots, bool hasAlphas, Arena arena) : IColorTarget
{
    public ColorPlanes Colors { get; } = ColorPlanes.In(arena, planes.Layout.Count * PlaneSize);

    public Scratch<int> Slots => slots;

    /// <summary>Puts each colour at its sample, premultiplied.</summary>
    [MethodImpl(Kernel)]
    public void Take(SurfaceBatch batch, Channel alpha)
    {
        ScratchVectors from = batch.Radiance, to = Colors.Rgb;
        Scratch<float> alphas = batch[Channel.Opacity], toAlphas = Colors.Alpha;
        var indices = batch.Destinations;
        bool keepsAlphas = hasAlphas;
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var point = new TilePoints(indices.Load(i));
            indices.Store(i, point.Sample * PlaneSize + point.Row * Stride + point.Column);
            if (keepsAlphas)
            {
                var opacity = batch[alpha].Load(i).Clamped(0, 1);
                alphas.Store(i, opacity);
                from.Store(i, Vectors.Select(opacity > 0, from[i] * opacity, default));
            }
        }

        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            // Within a large triangle, neighbours in the batch are neighbours in the tile.
            int count = Math.Min(Lanes.Count, batch.Count - i);
            if (count == Lanes.Count && indices.Load(i) == Ints.Indices + indices[i])
            {
                to.Store(indices[i], from[i]);
                if (keepsAlphas)
                    toAlphas.Store(indices[i], alphas.Load(i));
                continue;
            }

            Shuffles.Scatter(from.From(i), indices.From(i), count, to);
            for (int lane = i; keepsAlphas && lane < i + count; lane++)
                toAlphas[indices[lane]] = alphas[lane];
        }
    }

    /// <summary>The colour and alpha of a vector of samples. Those that show nothing get anything.</summary>
    [MethodImpl(Inline)]
    public (Vectors Color, Floats Alpha) At(int pixel, int index, Ints here)
    {
        var colors = Colors;
        var color = colors.Rgb[index];
        var alpha = hasAlphas ? colors.Alpha.Load(index) : Floats.One;

        // The earliest sample of a triangle is the one that was shaded, so it has the last word.
        for (int earlier = index - PlaneSize; !planes.Layout.ShadesEachSample && earlier >= pixel; earlier -= PlaneSize)
        {
            var isSame = here.Is(slots.Load(earlier));
            color = Vectors.Select(isSame, colors.Rgb[earlier], color);
            if (hasAlphas)
                alpha = isSame.Select(colors.Alpha.Load(earlier), alpha);
        }

        return (color, alpha);
    }
}

using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>
/// Decides by their alpha which of a tile's newest layers are solid, and gives those to the depth test. It reads the
/// material's colour and nothing of the light.
/// </summary>
sealed class AlphaTest(VisibilityBuffer buffer, Execution execution, Arena arena)
{
    /// <summary>Values for the least alpha at which a blended surface counts as solid.</summary>
    public const float AnyAlpha = 1f / 512, MostlyOpaque = 0.5f, Never = float.PositiveInfinity;

    Batcher Batcher => field ??= new(
        buffer.Table, new(Lighting.Unlit, Illumination.Dark, buffer.Table.Screen.Clip.Eye.Unit, execution),
        ReadAlpha, arena);

    ScratchList<float> Results => field ??= new(arena);

    /// <summary>Whether one fragment is neither cut out nor wholly transparent.</summary>
    public static bool Shows(Coverage coverage, SampleFragment candidate)
    {
        using var arena = Arena.Rent();
        var (x, y, sample, (surface, nearness)) = candidate;
        var buffer = new VisibilityBuffer(coverage.Screen, coverage.Sampling.Layout, arena);
        buffer.Reset(new(x, y, 1, 1));
        int index = buffer.Planes.IndexOf(x, y, sample);
        int slot = buffer.Table.AddGiven(surface, x, y, sample);
        buffer.Layers.Add(new(index, slot, nearness));
        new AlphaTest(buffer, Execution.Serial, arena).Settle(0, buffer.Table.MaterialOf(slot), AnyAlpha);
        return buffer.Slots[index] == slot;
    }

    /// <summary>Settles the layers from <paramref name="first"/> on, which are all of one material.</summary>
    [MethodImpl(Kernel)]
    public void Settle(int first, Material material, float solidFrom)
    {
        var layers = buffer.Layers;
        if (first == layers.Count || (material.IsBlended && solidFrom == Never))
            return;
        if (material.Finish is not Finish.ShadowCatcher)
        {
            var newest = layers.Items[first..];
            var alphas = AlphasOf(newest);
            var depthTest = new DepthTest(buffer);
            float cutoff = material.IsMasked ? (float)material.AlphaCutoff : solidFrom;
            for (int i = 0; i < newest.Length; i++)
            {
                if (alphas[i] >= cutoff)
                    depthTest.Take(newest[i].Index, newest[i].Nearness, newest[i].Slot);
            }
        }

        layers.Resize(first);
    }

    public Scratch<float> AlphasOf(ReadOnlySpan<TileFragment> fragments)
    {
        var colors = ColorPlanes.In(Results, fragments.Length);
        Batcher.Shade(fragments, colors);
        return colors.Alpha;
    }

    static Channel ReadAlpha(SurfaceBatch batch, ShaderVariant variant)
    {
        variant.ReadSurface(batch);
        return Channel.Alpha;
    }
}

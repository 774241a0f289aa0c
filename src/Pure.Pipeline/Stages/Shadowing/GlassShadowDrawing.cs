using System.Numerics;
using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Shading;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lights;
using Pure.Pipeline.Internal.Shading.Shadows;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;
using Pure.Pipeline.Internal.Tiles;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.Shadowing;

/// <summary>
/// One worker's share of a <see cref="GlassShadow"/>. It keeps every fragment of glass in front of what is opaque, and
/// multiplies their tints. They come in no order, so it adds their logarithms as whole numbers.
/// </summary>
sealed class GlassShadowDrawing : IDisposable
{
    const double StepsPerHalving = 1 << 16;

    readonly TileDriver driver;
    readonly WorldScene casters;
    readonly Projection projection;
    readonly Batcher batcher;
    readonly ScratchList<float> results;

    // For each texel of a tile: how many times each colour is halved, and the nearness of the first glass.
    readonly Scratch<long> halvings;
    readonly Scratch<float> nearest;

    GlassShadowDrawing(Visibility seen, WorldScene casters, Execution execution)
    {
        var clip = seen.Coverage.Screen.Clip;
        this.casters = casters;
        projection = clip.Projection;
        driver = new(seen, Sampling.Center.Layout, execution);
        var setup = new ShadingSetup(Lighting.Pbr, Illumination.Dark, clip.Eye.Unit, execution);
        batcher = new(driver.Buffer.Table, setup, FindHalvings, driver.Arena);
        results = new(driver.Arena);
        halvings = driver.Arena.Take<long>(3 * PlaneSize);
        nearest = driver.Arena.Take<float>(PlaneSize);
    }

    /// <param name="seen">The light's view, in which the glass is blended.</param>
    /// <param name="casters">The same instances with their own materials.</param>
    /// <param name="map">Where the depths go.</param>
    /// <param name="memory">Room for what is worked out from them.</param>
    /// <param name="execution">The threads.</param>
    public static GlassShadow Draw(
        Visibility seen, WorldScene casters, ShadowMap map, RentedArrays memory, Execution execution)
    {
        var grid = seen.Coverage.Bins.Grid;
        var losses = memory.Take<Vector4>(map.Side * map.Side / 4);
        execution.For(
            grid.Count, () => new GlassShadowDrawing(seen, casters, execution),
            (worker, tile) => worker.Draw(grid[tile], map, losses));
        map.Finish(execution);
        return new(map, losses, memory, execution);
    }

    public void Dispose() => driver.Dispose();

    /// <summary>
    /// Leaves the tint's halvings as the radiance, and 1 or −1 as the alpha where a solid starts or ends.
    /// </summary>
    [MethodImpl(Kernel)]
    Channel FindHalvings(SurfaceBatch batch, ShaderVariant variant)
    {
        var rays = variant.Inputs.Rays!;
        var glass = rays.Glass!;

        // The light is not bent, so it must not be totally reflected on its way out either.
        for (int i = 0; i < batch.Count; i += Lanes.Count)
            batch[Channel.Opacity].Store(i, batch[rays.Side].Load(i));
        batch.Fill(rays.Side, 1);
        variant.Shade(batch);
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var alpha = batch[Channel.Alpha].Load(i).Clamped(0, 1);
            for (int lane = 0; lane < Math.Min(Lanes.Count, batch.Count - i); lane++)
            {
                bool isOpaque = casters.Instances[batch[Channel.Surface].As<int>()[i + lane]].Material.IsOpaque;
                batch[Channel.Shadow][i + lane] = isOpaque ? 1 : alpha.At(lane);
            }

            var passing = batch.Triple(glass.Weight)[i] * batch[rays.Uncovered].Load(i);
            passing = Vectors.Of(Floats.One).Lerp(passing, batch[Channel.Shadow].Load(i)).Saturated();
            batch.Radiance.Store(i, new(-passing.X.Log2(), -passing.Y.Log2(), -passing.Z.Log2()));
            batch[Channel.Opacity].Store(i, (batch[glass.Thickness].Load(i) > 0).Keep(batch[Channel.Opacity].Load(i)));
        }

        return Channel.Opacity;
    }

    [MethodImpl(Kernel)]
    void Draw(PixelRect area, ShadowMap map, Vector4[] losses)
    {
        for (int y = area.Y / 2; y < area.Bottom / 2; y++)
            losses.AsSpan(y * (map.Side / 2) + area.X / 2, area.Width / 2).Clear();
        driver.ResolveLayers(area);
        var buffer = driver.Buffer;
        var layers = buffer.Layers.Items;
        int kept = 0;
        foreach (var layer in layers)
        {
            if (buffer.Table.MaterialOf(layer.Slot).IsGlass && layer.Nearness >= buffer.Nearness[layer.Index])
                layers[kept++] = layer;
        }

        if (kept == 0)
        {
            map.RecordSky(area);
            return;
        }

        Accumulate(layers[..kept]);
        ShadowCasting.CopyDepths(nearest, area, new(projection), map);
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x++)
            {
                if (nearest[y * Stride + x] > float.NegativeInfinity)
                    losses[(area.Y + y) / 2 * (map.Side / 2) + (area.X + x) / 2] += LossAt(y * Stride + x);
            }
        }
    }

    [MethodImpl(Kernel)]
    void Accumulate(ReadOnlySpan<TileFragment> layers)
    {
        var buffer = driver.Buffer;
        var found = ColorPlanes.In(results, layers.Length);
        batcher.Shade(layers, found);
        halvings.Span(0, halvings.Length).Clear();
        nearest.Span(0, nearest.Length).Fill(float.NegativeInfinity);
        Volume? volume = null;
        Vec3 perUnit = default;
        for (int i = 0; i < layers.Length; i++)
        {
            var (index, slot, nearness) = layers[i];
            if (buffer.Table.MaterialOf(slot).Volume is var own && !ReferenceEquals(own, volume))
                perUnit = own?.HalvingsPerUnit ?? default;
            volume = own;

            // A solid absorbs from its front to the end of the light's way, less from its back to the same end.
            double onwards =
                projection.DistanceAt(Math.Max(0, buffer.Nearness[index])) - projection.DistanceAt(nearness);
            var term = Vec3.From(found.Rgb.Get(i)) + perUnit * (found.Alpha[i] * onwards);
            for (int axis = 0; axis < 3; axis++)
                halvings[3 * index + axis] += (long)Math.Clamp(term[axis] * StepsPerHalving, -1e15, 1e15);
            nearest[index] = Math.Max(nearest[index], nearness);
        }
    }

    [MethodImpl(Inline)]
    Vector4 LossAt(int index)
    {
        float Loss(long steps) => 1 - Lanes.Of((float)(-Math.Max(0, steps) / StepsPerHalving)).Exp2()[0];
        return new(Loss(halvings[3 * index]), Loss(halvings[3 * index + 1]), Loss(halvings[3 * index + 2]), 1);
    }
}

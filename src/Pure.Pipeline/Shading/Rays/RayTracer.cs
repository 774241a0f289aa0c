using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>
/// Whitted's (1980) rays, from where rasterizing ends. The rasterizer has found and shaded the first surface. If that
/// is glass or a mirror, rays go on from it, and what they meet is shaded by the same shader variants and may send
/// rays in turn. Each ray carries its weight, so nothing recurses: blocks of rays are traced, sorted by what they
/// met, shaded and scattered until none is left (Laine, Karras and Aila 2013).
/// </summary>
sealed class RayTracer
{
    /// <summary>No ray is traced after so many surfaces.</summary>
    const int MostDepth = 24;

    /// <summary>A ray that weighs less is not traced, and sees what lies beyond everything.</summary>
    const float Faintest = 1f / 4096;

    /// <summary>A bundle serves while its samples would lie within so many widths of the cone that sent it.</summary>
    const float WidestBundle = 3;

    readonly RaySetup rays;
    readonly CancellationToken cancellation;
    readonly RayQueue queue;
    readonly RaySender sender;
    readonly Scattering scattering;
    readonly RayHitShader hitShader;
    readonly RayMisses misses;
    readonly ExactSums light;

    // The lines of sight to the points in hand, and the scales of their meshes.
    readonly RayBlock sights;
    readonly Scratch<float> scales;

    public RayTracer(RaySetup rays, ShadingSetup setup, Arena arena)
    {
        this.rays = rays;
        cancellation = setup.Execution.Cancellation;
        queue = new(arena);
        sender = new(queue, arena);
        scattering = new(sender, setup);
        hitShader = new(rays, setup, sender, scattering, arena);
        misses = new(rays, setup.Illumination.Environment, arena);
        light = new(arena);
        sights = new(arena);
        scales = arena.Take<float>(SurfaceBatch.Stride);
    }

    /// <inheritdoc cref="RayMisses.Through"/>
    public ScratchVectors Through => misses.Through;

    /// <summary>Adds to the radiance of a batch that has just been shaded all that its rays find.</summary>
    [MethodImpl(Kernel)]
    public void Follow(SurfaceBatch batch, ShaderVariant variant)
    {
        light.Clear();
        misses.Clear();
        StartFromEye(batch);
        scattering.Scatter(batch, variant, sights, scales);
        for (var block = queue.Take(); block is not null; block = queue.Take())
        {
            cancellation.ThrowIfCancellationRequested();
            Trace(block);
            misses.Shade(block, hitShader.Points, light);
            hitShader.Shade(block, light);
            queue.Recycle(block);
        }

        light.CopyTo(Through, batch.Count);
        for (int i = 0; i < batch.Count; i += Count)
            batch.Radiance.Store(i, (batch.Radiance[i] + Through[i]).AtLeast(default));
        misses.Finish(batch);
    }

    /// <summary>Makes <see cref="sights"/> the lines of sight to a batch's points.</summary>
    [MethodImpl(Kernel)]
    void StartFromEye(SurfaceBatch batch)
    {
        var instances = batch[Channel.Surface].As<int>();
        for (int i = 0, last = -1; i < batch.Count; last = instances[i++])
            scales[i] = instances[i] == last ? scales[i - 1] : ScaleOf(instances[i]);
        for (int i = 0; i < batch.Count; i += Count)
        {
            for (var field = RayField.Origin; field < RayField.Distance; field++)
                sights[field].Store(i, Floats.Zero);
            sights.Triple(RayField.Weight).Store(i, Vectors.Of(Floats.One));
            sights.Triple(RayField.Tint).Store(i, Vectors.Of(Floats.One));
            sights[RayField.Width].Store(i, MulAdd(batch.Position[i].Z.Abs(), rays.PixelSpread, rays.PixelWidth));
            sights[RayField.Spread].Store(i, Of(rays.PixelSpread));
            sights.Whole(RayField.Point).Store(i, Ints.Indices + i);
        }
    }

    float ScaleOf(int instance) => (float)PlacedMesh.ScaleOf(rays.Scene.Value.Instances[instance].ToEye);

    [MethodImpl(Kernel), SkipLocalsInit]
    void Trace(RayBlock block)
    {
        var scene = rays.Scene.Value;
        for (int i = 0; i < block.Count; i += Count)
        {
            var active = Ints.Indices < block.Count - i & block.Whole(RayField.Depth).Load(i) < MostDepth
                & block.Triple(RayField.Weight)[i].Greatest() > Faintest;
            scene.Trace(block.Triple(RayField.Origin)[i], block.Triple(RayField.Direction)[i], active, out var met);
            Floats width = block[RayField.Width].Load(i), lobe = block[RayField.Lobe].Load(i);
            var isTooFar = active & lobe > 0 & met.Distance * lobe > width * WidestBundle;
            if (isTooFar.Bits() != 0)
                sender.SplitBundles(block, i, isTooFar, block.Triple(RayField.Weight)[i], width);

            var distance = (met.Instance < 0).Select(block[RayField.Thickness].Load(i), met.Distance);
            var left = block.Transmittance(i, distance);
            block.Triple(RayField.Weight).Store(i, block.Triple(RayField.Weight)[i] * left);
            block[RayField.Width].Store(i, MulAdd(block[RayField.Spread].Load(i), distance, width));
            block[RayField.Distance].Store(i, distance);
            block.Whole(RayField.Instance).Store(i, isTooFar.Select(Of(RayHits.Replaced), met.Instance));
            block.Whole(RayField.Triangle).Store(i, met.Triangle);
            block[RayField.B].Store(i, met.B);
            block[RayField.C].Store(i, met.C);
            block[RayField.Side].Store(i, met.Side);
        }

        rays.Listener?.Invoke(block, scene);
    }
}

using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lobes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>
/// Whitted's (1980) rays, from where rasterizing ends. The rasterizer has found and shaded the first surface. If that
/// is glass or a mirror, rays go on from it, and what they meet is shaded by the same shader variants and may send
/// rays in turn. Each ray carries its weight, so nothing recurses: blocks of rays are traced, sorted by what they
/// met, shaded and scattered until none is left (Laine, Karras and Aila 2013).
/// </summary>
sealed class RayTracer(RaySetup rays, ShadingSetup setup, Arena arena)
{
    /// <summary>No ray is traced after so many surfaces.</summary>
    const int MostDepth = 24;

    /// <summary>A ray that weighs less is not traced, and sees what lies beyond everything.</summary>
    const float Faintest = 1f / 4096;

    /// <summary>A scout serves while its samples would lie within so many widths of the cone that sent it.</summary>
    const float WidestScouted = 3;

    readonly RayQueue queue = new(arena);
    readonly ShaderVariants variants = new(setup);
    readonly HitInterpolator interpolator = new(setup, arena);
    readonly ExactSums light = new(arena);
    readonly RayMisses misses = new(rays, setup.Illumination.Environment, arena);

    // Some rays that have all met one instance, and the points where they did.
    readonly RayBlock hits = new(arena);
    readonly SurfaceBatch points = new(arena);
    readonly Scratch<float> scales = arena.Take<float>(SurfaceBatch.Stride);
    ShaderVariant? pointsVariant;

    /// <inheritdoc cref="RayMisses.Through"/>
    public ScratchVectors Through => misses.Through;

    Scattering Scattering => field ??= new(queue, setup, arena);

    /// <summary>Adds to the radiance of a batch that has just been shaded all that its rays find.</summary>
    [MethodImpl(Kernel)]
    public void Follow(SurfaceBatch batch, ShaderVariant variant)
    {
        light.Clear();
        misses.Clear();
        StartFromEye(batch);
        Scattering.Scatter(batch, variant, hits, scales);
        for (var block = queue.Take(); block is not null; block = queue.Take())
        {
            setup.Execution.Cancellation.ThrowIfCancellationRequested();
            Trace(block);
            misses.Shade(block, points, light);
            ShadeHits(block);
            queue.Recycle(block);
        }

        light.CopyTo(Through, batch.Count);
        for (int i = 0; i < batch.Count; i += Count)
            batch.Radiance.Store(i, (batch.Radiance[i] + Through[i]).AtLeast(default));
        misses.Finish(batch);
    }

    /// <summary>What is left of light after a distance through a medium, by Beer and Lambert's law.</summary>
    [MethodImpl(Kernel)]
    static Vectors Transmittance(in Vectors halvings, Floats distance)
    {
        var white = Vectors.Of(Floats.One);
        var absorbs = halvings.Greatest() > 0;
        if (absorbs.Bits() == 0)
            return white;
        var lost = halvings * -distance;
        return Vectors.Select(absorbs, new(lost.X.Exp2(), lost.Y.Exp2(), lost.Z.Exp2()), white);
    }

    /// <summary>Makes <see cref="hits"/> the lines of sight to a batch's points.</summary>
    [MethodImpl(Kernel)]
    void StartFromEye(SurfaceBatch batch)
    {
        var instances = batch[Channel.Surface].As<int>();
        for (int i = 0, last = -1; i < batch.Count; last = instances[i++])
            scales[i] = instances[i] == last ? scales[i - 1] : ScaleOf(instances[i]);
        for (int i = 0; i < batch.Count; i += Count)
        {
            for (var field = RayField.Origin; field < RayField.Distance; field++)
                hits[field].Store(i, Floats.Zero);
            hits.Triple(RayField.Weight).Store(i, Vectors.Of(Floats.One));
            hits.Triple(RayField.Tint).Store(i, Vectors.Of(Floats.One));
            hits[RayField.Width].Store(i, MulAdd(batch.Position[i].Z.Abs(), rays.PixelSpread, rays.PixelWidth));
            hits[RayField.Spread].Store(i, Of(rays.PixelSpread));
            hits.Whole(RayField.Point).Store(i, Ints.Indices + i);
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
            var isTooFar = active & lobe > 0 & met.Distance * lobe > width * WidestScouted;
            if (isTooFar.Bits() != 0)
                Scattering.ReplaceScouts(block, i, isTooFar, block.Triple(RayField.Weight)[i], width);

            var distance = (met.Instance < 0).Select(block[RayField.Thickness].Load(i), met.Distance);
            var left = Transmittance(block.Triple(RayField.Absorption)[i], distance);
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

    /// <summary>
    /// Makes each surface at least as rough as its ray is wide. Otherwise each of a rough surface's few samples would
    /// show a sharp highlight as a speck.
    /// </summary>
    [MethodImpl(Kernel)]
    void Roughen(SurfaceBatch batch, ShaderVariant variant)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var blur = rays.BlurOf(hits[RayField.Spread].Load(i));
            if ((blur > 0).Bits() == 0)
                continue;
            foreach (var roughness in variant.Inputs.Roughnesses)
                batch[roughness].Store(i, batch[roughness].Load(i).AtLeast(blur));

            // The next batch needs the material's constants afresh.
            pointsVariant = null;
        }
    }

    /// <summary>
    /// What a solid's inner face is assumed to mirror has crossed the solid too, by a path about as long as the ray's.
    /// </summary>
    [MethodImpl(Kernel)]
    void AbsorbInnerReflections(SurfaceBatch batch, RayTerms terms)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var left = Transmittance(hits.Triple(RayField.Absorption)[i], hits[RayField.Distance].Load(i));
            batch.Radiance.Store(i, batch.Radiance[i].Plus(batch.Specular[i], left - Vectors.Of(Floats.One)));
            foreach (var mirror in terms.Mirrors)
                batch.Triple(mirror.Assumed).Store(i, batch.Triple(mirror.Assumed)[i] * left);
        }
    }

    /// <summary>Near the critical angle some samples get out and others do not, so no scout will do.</summary>
    [MethodImpl(Kernel)]
    void RecallSteepScouts(SurfaceBatch batch, float ior)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var lobe = hits[RayField.Lobe].Load(i);
            if ((lobe > 0).Bits() == 0)
                continue;
            var cosine = batch.Normal[i].Dot(batch.ToEye[i]);
            var steepestSine = MulAdd(lobe * RoughSamples.Reach, cosine, (1 - cosine.Squared()).AtLeast(0).Sqrt());
            var recalled = lobe > 0 & steepestSine * ior > 1 & Ints.Indices < batch.Count - i;
            if (recalled.Bits() == 0)
                continue;

            // The samples go the scout's way again, so what that did to it is undone.
            var distance = hits[RayField.Distance].Load(i);
            var width = hits[RayField.Width].Load(i) - hits[RayField.Spread].Load(i) * distance;
            var weight = hits.Triple(RayField.Weight)[i];
            var left = Transmittance(hits.Triple(RayField.Absorption)[i], distance).AtLeast(Vectors.Of(Of(1e-20f)));
            Scattering.ReplaceScouts(hits, i, recalled, weight / left, width);
            hits.Triple(RayField.Weight).Store(i, Vectors.Select(recalled, default, weight));
        }
    }

    /// <summary>Shades the rays that met each instance in turn, and strikes them from the block.</summary>
    [MethodImpl(Kernel)]
    void ShadeHits(RayBlock block)
    {
        var instances = block.Whole(RayField.Instance);
        for (int first = 0; first < block.Count; first++)
        {
            int instance = instances[first];
            if (instance < 0)
                continue;
            hits.Count = 0;
            for (int i = first & -Count; i < block.Count; i += Count)
            {
                var same = instances.Load(i).Is(Of(instance)) & Ints.Indices < block.Count - i;
                if (same.Bits() == 0)
                    continue;
                hits.Append(block, i, same, RayField.End);
                instances.Store(i, same.Select(Of(RayHits.None), instances.Load(i)));
            }

            Shade(rays.Scene.Value.Instances[instance]);
        }
    }

    [MethodImpl(Kernel)]
    void Shade(in RayInstance instance)
    {
        var variant = variants.For(instance.Material, instance.Mesh);
        if (variant != pointsVariant)
            variant.Begin(points);
        pointsVariant = variant;
        var batch = points with { Count = hits.Count };
        var placed = new PlacedMesh(instance.Mesh, instance.ToEye, setup.Unit, setup.Execution);
        interpolator.Fill(batch, hits, placed, variant);
        variant.ReadSurface(batch);
        if (variant.IsGlass)
            RecallSteepScouts(batch, Snell.IorOf(instance.Material));
        Roughen(batch, variant);
        variant.Light(batch);
        if (variant.Inputs.Rays is { Glass: not null } terms)
            AbsorbInnerReflections(batch, terms);

        if (!instance.Material.IsOpaque)
            PassThrough(batch, variant);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var found = batch.Radiance[i] * hits.Triple(RayField.Weight)[i] - hits.Triple(RayField.Assumed)[i];
            light.Add(hits.Whole(RayField.Point).Load(i), found, Ints.Indices < batch.Count - i);
            scales.Store(i, Of((float)placed.Scale));
        }

        Scattering.Scatter(batch, variant, hits, scales);
    }

    /// <summary>Shares each ray out between a surface that is cut out or blended and what lies behind it.</summary>
    [MethodImpl(Kernel)]
    void PassThrough(SurfaceBatch batch, ShaderVariant variant)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var opacity = variant.Opacity(batch, i);
            Scattering.PassThrough(batch, i, hits, 1 - opacity);
            hits.Triple(RayField.Weight).Scale(i, opacity);
            hits.Triple(RayField.Assumed).Scale(i, opacity);
        }
    }
}

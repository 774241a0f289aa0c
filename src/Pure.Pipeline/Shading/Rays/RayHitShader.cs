using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Lobes;
using Pure.Pipeline.Internal.Shading.Surfaces;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Shades what rays have met, by the shader variants that the rasterizer uses, and scatters them.</summary>
sealed class RayHitShader(RaySetup rays, ShadingSetup setup, RaySender sender, Scattering scattering, Arena arena)
{
    readonly ShaderVariants variants = new(setup);
    readonly HitInterpolator interpolator = new(setup, arena);

    // Some rays that have all met one instance, and the points where they did.
    readonly RayBlock hits = new(arena);
    readonly SurfaceBatch points = new(arena);
    readonly Scratch<float> scales = arena.Take<float>(SurfaceBatch.Stride);
    ShaderVariant? pointsVariant;

    /// <summary>A batch whose light in hand others may use between calls.</summary>
    public SurfaceBatch Points => points;

    /// <summary>Shades the rays that met each instance in turn, and strikes them from the block.</summary>
    [MethodImpl(Kernel)]
    public void Shade(RayBlock block, ExactSums light)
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

            Shade(rays.Scene.Value.Instances[instance], light);
        }
    }

    [MethodImpl(Kernel)]
    void Shade(in RayInstance instance, ExactSums light)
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
            SplitSteepBundles(batch, Snell.IorOf(instance.Material));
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

        scattering.Scatter(batch, variant, hits, scales);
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
            var left = hits.Transmittance(i, hits[RayField.Distance].Load(i));
            batch.Radiance.Store(i, batch.Radiance[i].Plus(batch.Specular[i], left - Vectors.Of(Floats.One)));
            foreach (var mirror in terms.Mirrors)
                batch.Triple(mirror.Assumed).Store(i, batch.Triple(mirror.Assumed)[i] * left);
        }
    }

    /// <summary>Near the critical angle some samples get out and others do not, so no bundle will do.</summary>
    [MethodImpl(Kernel)]
    void SplitSteepBundles(SurfaceBatch batch, float ior)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var lobe = hits[RayField.Lobe].Load(i);
            if ((lobe > 0).Bits() == 0)
                continue;
            var cosine = batch.Normal[i].Dot(batch.ToEye[i]);
            var steepestSine = MulAdd(lobe * RoughSamples.Reach, cosine, (1 - cosine.Squared()).AtLeast(0).Sqrt());
            var splits = lobe > 0 & steepestSine * ior > 1 & Ints.Indices < batch.Count - i;
            if (splits.Bits() == 0)
                continue;

            // The samples go the bundle's way again, so what that did to it is undone.
            var distance = hits[RayField.Distance].Load(i);
            var width = hits[RayField.Width].Load(i) - hits[RayField.Spread].Load(i) * distance;
            var weight = hits.Triple(RayField.Weight)[i];
            var left = hits.Transmittance(i, distance).AtLeast(Vectors.Of(Of(1e-20f)));
            sender.SplitBundles(hits, i, splits, weight / left, width);
            hits.Triple(RayField.Weight).Store(i, Vectors.Select(splits, default, weight));
        }
    }

    /// <summary>Shares each ray out between a surface that is cut out or blended and what lies behind it.</summary>
    [MethodImpl(Kernel)]
    void PassThrough(SurfaceBatch batch, ShaderVariant variant)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            var opacity = variant.Opacity(batch, i);
            sender.PassThrough(batch, i, hits, 1 - opacity);
            hits.Triple(RayField.Weight).Scale(i, opacity);
            hits.Triple(RayField.Assumed).Scale(i, opacity);
        }
    }
}

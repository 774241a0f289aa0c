using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading;

/// <summary>All the light of one picture, and the order in which a batch gathers it.</summary>
/// <param name="Model">The reflection model.</param>
/// <param name="Sources">The directional, point and spot lights.</param>
/// <param name="Surroundings">The rest.</param>
sealed record Illumination(Lighting Model, ImmutableArray<LightSource> Sources, Surroundings Surroundings)
{
    /// <summary>The direction to the viewer under a parallel projection.</summary>
    public Vector3? ToEye { get; init; }

    public SkyOcclusion? Occlusion { get; init; }

    /// <summary>A softer one, for the ground.</summary>
    public SkyOcclusion? GroundOcclusion { get; init; }

    /// <summary>Whether it matters where a point is, and not only which way it faces.</summary>
    public bool DependsOnPlace => Occlusion is not null || Sources.Any(source => !source.IsEverywhereAlike);

    /// <summary>
    /// For points that no pixel stands for: makes the normals unit vectors, and finds the way to the eye.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Orient(SurfaceBatch batch)
    {
        var (isParallel, toEye) = (ToEye.HasValue, Vectors.Of(ToEye.GetValueOrDefault()));
        for (int i = 0; i < batch.Count; i += Count)
        {
            batch.Normal.Store(i, batch.Normal[i].Normalized());
            batch.ToEye.Store(i, isParallel ? toEye : default(Vectors) - batch.Position[i].Normalized());
        }
    }

    /// <summary>Fills <see cref="Channel.Diffuse"/> and <see cref="Channel.Specular"/>.</summary>
    [MethodImpl(Kernel)]
    public void Gather(SurfaceBatch batch, MaterialReader material)
    {
        if (Sources.IsEmpty)
        {
            batch.Fill(Channel.Diffuse, Vector3.Zero);
            batch.Fill(Channel.Specular, Vector3.Zero);
        }

        if (material.HasCoat)
            batch.Fill(Channel.CoatLight, Vector3.Zero);
        foreach (var source in Sources)
        {
            // Light that is everywhere alike is worked out for the first vector, and read from there for all.
            int varies = source.IsEverywhereAlike ? 0 : -1;
            source.Arrive(source.IsEverywhereAlike ? batch with { Count = 1 } : batch);
            source.Shadow?.Darken(batch, material.SmoothNormal);
            if (Model == Lighting.Pbr)
                Microfacets.Add(batch, varies, isFirst: source == Sources[0]);
            else
                ClassicalReflection.Add(batch, varies, isFirst: source == Sources[0], Model);
            if (material.HasCoat)
                Microfacets.AddToCoat(batch, varies);
        }

        if (!Surroundings.IsDark)
            GatherSurroundings(batch, material);
        if (material.HasCoat)
            Microfacets.LayCoat(batch);
    }

    /// <summary>Scales the alpha of a ground by the share of its light that shadows take away.</summary>
    [MethodImpl(Kernel)]
    public void CatchShadows(SurfaceBatch batch)
    {
        var (unshaded, shaded) = (batch[Channel.Diffuse], batch[Channel.Specular]);
        batch.Fill(Channel.Openness, 1);
        GroundOcclusion?.Measure(batch, Channel.Normal);
        Surroundings.Irradiate(batch, Surroundings.Ambient);
        for (int i = 0; i < batch.Count; i += Count)
        {
            unshaded.Store(i, batch.Incoming[i].Greatest());
            shaded.Store(i, batch.Incoming[i].Greatest() * batch[Channel.Openness].Load(i));
        }

        foreach (var source in Sources)
        {
            source.Arrive(batch);
            AddBrightness(batch, unshaded);
            source.Shadow?.Darken(batch, Channel.Normal);
            AddBrightness(batch, shaded);
        }

        var alpha = batch[Channel.Base + 3];
        for (int i = 0; i < batch.Count; i += Count)
            alpha.Store(i, alpha.Load(i) * (1 - shaded.Load(i) / unshaded.Load(i)).Clamped(0, 1));
    }

    [MethodImpl(Kernel)]
    static void AddBrightness(SurfaceBatch batch, Scratch<float> sum)
    {
        for (int i = 0; i < batch.Count; i += Count)
        {
            sum.Store(
                i, MulAdd(batch.Incoming[i].Greatest(), batch.Normal[i].Dot(batch.ToLight[i]).AtLeast(0), sum.Load(i)));
        }
    }

    [MethodImpl(Kernel)]
    void GatherSurroundings(SurfaceBatch batch, MaterialReader material)
    {
        var openness = batch[Channel.Openness];
        Occlusion?.Measure(batch, material.SmoothNormal);
        for (int i = 0; i < batch.Count; i += Count)
        {
            openness.Store(
                i, batch[Channel.Occlusion].Load(i).AtMost(Occlusion is null ? Floats.One : openness.Load(i)));
        }

        if (Model == Lighting.Pbr)
            Surroundings.AddPhysical(batch);
        else
            Surroundings.AddClassical(batch, material.Material.Ambient);
        if (material.HasCoat)
            Surroundings.AddToCoat(batch);
    }
}

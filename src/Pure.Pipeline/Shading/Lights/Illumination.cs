using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Shadows;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>
/// All the light of one picture. It comes in two kinds, and each lobe has a term for both: <i>direct</i> light from a
/// few sources, each arriving from one direction, and the <i>environment</i>, which arrives from all.
/// </summary>
/// <param name="Sources">The directional, point and spot lights.</param>
/// <param name="Environment">The rest.</param>
sealed record Illumination(ImmutableArray<LightSource> Sources, EnvironmentLighting Environment)
{
    public static Illumination Dark { get; } = new([], new(default, null));

    /// <summary>Ambient occlusion, if it is asked for.</summary>
    public SkyOcclusion? Occlusion { get; init; }

    /// <summary>A softer one, for the ground.</summary>
    public SkyOcclusion? GroundOcclusion { get; init; }

    /// <summary>Whether it matters where a point is, and not only which way it faces.</summary>
    public bool DependsOnPosition => Occlusion is not null || Sources.Any(source => !source.IsUniform);

    /// <summary>Fills <see cref="Channel.SkyVisibility"/>: the lesser of what the map and the scene let in.</summary>
    [MethodImpl(Kernel)]
    public void FindSkyVisibility(SurfaceBatch batch, Channel smoothNormal)
    {
        var visibility = batch[Channel.SkyVisibility];
        Occlusion?.Measure(batch, smoothNormal);
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var measured = Occlusion is null ? Floats.One : visibility.Load(i);
            visibility.Store(i, batch[Channel.Occlusion].Load(i).AtMost(measured));
        }
    }
}

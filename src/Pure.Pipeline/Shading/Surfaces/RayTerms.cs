using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>
/// The light that a material's lobes cannot find by themselves. They leave its weights in these channels, and rays
/// fetch it afterwards.
/// </summary>
sealed class RayTerms(Func<int, Channel> reserve)
{
    /// <summary>1 where the front of a face shows, and −1 where its back does.</summary>
    public Channel Side { get; } = reserve(1);

    /// <summary>The share of light that the base lobe does not mirror, and so scatters or lets through.</summary>
    public Channel Unreflected { get; } = reserve(1);

    /// <summary>The share of the base lobe's light that the layers above it leave.</summary>
    public Channel Uncovered { get; } = reserve(1);

    public List<MirrorTerm> Mirrors { get; } = [];

    public GlassTerm? Glass { get; set; }

    /// <summary>Notes that a layer leaves only a share of what lies beneath it at a vector of points.</summary>
    [MethodImpl(Inline)]
    public void Cover(SurfaceBatch batch, int i, Floats share) =>
        batch[Uncovered].Store(i, batch[Uncovered].Load(i) * share);
}

/// <summary>A lobe that mirrors. It has assumed that it sees the environment, which a ray may disprove.</summary>
/// <param name="Normal">The mirror's normal.</param>
/// <param name="Roughness">Its roughness.</param>
/// <param name="Weight">The colour by which it multiplies what it sees.</param>
/// <param name="Assumed">The light that it has added on that assumption.</param>
/// <param name="IsBase">Whether other layers may cover it.</param>
sealed record MirrorTerm(Channel Normal, Channel Roughness, Channel Weight, Channel Assumed, bool IsBase);

/// <summary>A lobe that lets light through.</summary>
/// <param name="Share">How much of what lies behind it lets through, before the base colour tints that.</param>
/// <param name="Weight">The same with the tint, which each of a solid's two sides takes half of.</param>
/// <param name="Thickness">Above 0 where the surface bounds a solid, and 0 where it is a thin wall.</param>
sealed record GlassTerm(Channel Share, Channel Weight, Channel Thickness);

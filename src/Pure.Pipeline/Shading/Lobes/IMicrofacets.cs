using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>How the base lobe's microfacets are turned. They are structs, so the lobe is compiled for each.</summary>
interface IMicrofacets
{
    /// <summary>The normal about which the environment is mirrored.</summary>
    Channel MirrorNormal { get; }

    /// <summary>The distribution times the visibility, for a vector of points.</summary>
    Floats Highlight(SurfaceBatch batch, int i, Vectors toLight, Vectors half);
}

/// <summary>Alike in every direction.</summary>
readonly struct Isotropic : IMicrofacets
{
    public Channel MirrorNormal => Channel.Normal;

    [MethodImpl(Inline)]
    public Floats Highlight(SurfaceBatch batch, int i, Vectors toLight, Vectors half) =>
        Ggx.Highlight(batch.Normal[i], toLight, batch.ToEye[i], half, batch[Channel.Roughness].Load(i));
}

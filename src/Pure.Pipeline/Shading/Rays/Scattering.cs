using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Rays;

/// <summary>Sends the mirrored and refracted rays that go on from some shaded points.</summary>
sealed class Scattering(RaySender sender, ShadingSetup setup)
{
    readonly Reflection reflection = new(sender, isAsked: setup.Reflections);
    readonly Refraction refraction = new(sender, setup.Unit);

    /// <param name="batch">The points.</param>
    /// <param name="variant">What shaded them.</param>
    /// <param name="parents">The ray that came to each.</param>
    /// <param name="scale">About how long one of their mesh's units is in the world.</param>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void Scatter(SurfaceBatch batch, ShaderVariant variant, RayBlock parents, Scratch<float> scale)
    {
        var inputs = variant.Inputs;
        if (inputs.Rays is not { } terms)
            return;

        // One kind after the other, so that the rays of a packet go the same way.
        for (int i = 0; terms.Glass is { } glass && i < batch.Count; i += Lanes.Count)
            refraction.Refract(new(batch, i, inputs, terms, parents), glass, inputs.Material, scale.Load(i));
        foreach (var mirror in terms.Mirrors)
        {
            for (int i = 0; i < batch.Count; i += Lanes.Count)
                reflection.Mirror(new(batch, i, inputs, terms, parents), mirror);
        }
    }
}

using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>The one list of the lobes. A new lobe needs a file, and a line here.</summary>
static class MaterialLobes
{
    /// <summary>The lobes that a material has under a reflection model, from the bottom layer up.</summary>
    public static IEnumerable<ILobe> Of(MaterialInputs inputs, Lighting model)
    {
        var material = inputs.Material;
        if (model != Lighting.Pbr)
        {
            yield return new PhongLobe(inputs, model);
            yield break;
        }

        if (material.Anisotropy is { Strength: > 0 } anisotropy)
        {
            var brushed = new AnisotropyLobe(inputs, anisotropy);
            yield return new MetallicRoughnessLobe<AnisotropyLobe.Stretched>(inputs, brushed.Microfacets);
            yield return brushed;
        }
        else
        {
            yield return new MetallicRoughnessLobe<Isotropic>(inputs, default);
        }

        if (material.Specular is { } specular)
            yield return new SpecularLobe(inputs, specular);
        if (material.Iridescence is { Strength: > 0 } film)
            yield return new IridescenceLobe(inputs, film);
        if (material.IsGlass && inputs.Rays is { } rays)
            yield return new TransmissionLobe(inputs, material.Transmission, rays);
        if (material.Sheen is { IsBlack: false } sheen)
            yield return new SheenLobe(inputs, sheen);
        if (material.Clearcoat is { Strength: > 0 } coat)
            yield return new ClearcoatLobe(inputs, coat);
    }
}

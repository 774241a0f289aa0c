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

        yield return new MetallicRoughnessLobe(inputs);
        if (material.Clearcoat is { Strength: > 0 } coat)
            yield return new ClearcoatLobe(inputs, coat);
    }
}

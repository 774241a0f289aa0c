using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Surfaces;

namespace Pure.Pipeline.Internal.Shading.Lobes;

/// <summary>KHR_materials_specular: scales and tints the Fresnel term of the insulator in the base lobe.</summary>
sealed class SpecularLobe : ILobe
{
    readonly Channel strength, color;

    public SpecularLobe(MaterialInputs inputs, Specular specular)
    {
        strength = inputs.Declare(specular.Strength, specular.StrengthMap, Component.Alpha);
        color = inputs.Declare(specular.Color, specular.ColorMap);
        inputs.WillOverwrite(Channel.Reflectance, 3);
    }

    [MethodImpl(Kernel)]
    public void Prepare(SurfaceBatch batch)
    {
        var headOn = batch.Triple(Channel.Reflectance);
        var grazing = batch[Channel.GrazingReflectance];
        for (int i = 0; i < batch.Count; i += Lanes.Count)
        {
            var weight = batch[strength].Load(i).Clamped(0, 1);
            headOn.Store(i, (headOn[i] * batch.Triple(color)[i]).Saturated() * weight);
            grazing.Store(i, grazing.Load(i) * weight);
        }
    }
}

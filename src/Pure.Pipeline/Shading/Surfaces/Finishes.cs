using Pure.Pipeline.Internal.Shading.Batches;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>States any <see cref="Finish"/> in the terms of glTF's metallic-roughness model.</summary>
static class Finishes
{
    /// <summary>What glTF takes an insulator to reflect head-on, at an index of refraction of 1.5.</summary>
    public const float Insulator = 0.04f;

    /// <summary>Declares the reflectance, the metalness and the roughness.</summary>
    public static void DeclareFinish(this MaterialInputs inputs)
    {
        switch (inputs.Material.Finish)
        {
            case Finish.Phong phong:
                // A highlight of one half is an ordinary insulator. The lobes match where α² = 2 / (n + 2) (Walter et
                // al. 2007).
                double roughness = Math.Sqrt(Math.Sqrt(2 / (Math.Max(0, phong.Shininess) + 2)));
                inputs.DeclareColor(phong.Map, Parameter.Rgb(Channel.Reflectance, phong.Specular * (2 * Insulator)));
                inputs.Declare(
                    null, Parameter.Constant(Channel.Metallic, 0), Parameter.Constant(Channel.Roughness, roughness));
                break;
            case Finish.SpecularGlossiness gloss:
                var dullness = new Parameter(Channel.Roughness, Component.Alpha, (float)-gloss.Glossiness, 1);
                inputs.DeclareColor(gloss.Map, [.. Parameter.Rgb(Channel.Reflectance, gloss.Specular), dullness]);
                inputs.Declare(null, Parameter.Constant(Channel.Metallic, 0));
                break;
            case Finish.MetallicRoughness metal:
                inputs.Declare(
                    metal.Map,
                    new Parameter(Channel.Metallic, Component.Blue, (float)metal.Metallic),
                    new Parameter(Channel.Roughness, Component.Green, (float)metal.Roughness));
                inputs.Declare(null, Parameter.Rgb(Channel.Reflectance, Color.Gray(HeadOn(inputs.Material.Ior))));
                break;
        }
    }

    /// <summary>Fresnel's reflectance at normal incidence, between air and an index of refraction.</summary>
    static double HeadOn(double ior) => ior >= 0 && ior < 1e9 ? (ior - 1) * (ior - 1) / ((ior + 1) * (ior + 1)) : 1;
}

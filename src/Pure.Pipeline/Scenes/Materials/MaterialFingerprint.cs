namespace Pure.Pipeline.Internal.Scenes.Materials;

/// <summary>Digests all of a material that can change a pixel.</summary>
static class MaterialFingerprint
{
    public static Fingerprint Of(Material m) => default(Fingerprint)
        .AndFloats(m.Color).And(m.ColorMap).And(m.Finish).AndFloats(m.Ambient ?? Color.Gray(-1))
        .AndFloats(m.Emission).And(m.EmissionMap).And(m.NormalMap).And(m.NormalScale)
        .And(m.OcclusionMap).And(m.OcclusionStrength)
        .And(m.Clearcoat?.Strength ?? -1).And(m.Clearcoat?.Roughness ?? -1)
        .And(m.Clearcoat?.StrengthMap).And(m.Clearcoat?.RoughnessMap).And(m.Clearcoat?.NormalMap)
        .And(m.AlphaMode).And(m.AlphaCutoff)
        .AndFloats(m.Halo?.Color ?? default).And(m.Halo?.Density ?? -1).And(m.StrokeWidth);

    static Fingerprint And(this Fingerprint print, Finish finish) => finish switch
    {
        Finish.Phong phong => print.And(1UL).AndFloats(phong.Specular).And(phong.Shininess).And(phong.Map),
        Finish.MetallicRoughness metal => print.And(2UL).And(metal.Metallic).And(metal.Roughness).And(metal.Map),
        Finish.SpecularGlossiness gloss => print.And(3UL).AndFloats(gloss.Specular).And(gloss.Glossiness).And(gloss.Map),
        _ => print.And(finish is Finish.Unlit),
    };

    static Fingerprint And(this Fingerprint print, TextureMap? map) => map is null
        ? print.And(0UL)
        : print.And(map.Texture.Fingerprint).And(map.WrapU).And(map.WrapV).And(map.Filter)
            .And(map.TexCoordSet).AndFloats(map.Transform);
}

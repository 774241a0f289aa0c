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
        .AndFloats(m.Halo?.Color ?? default).And(m.Halo?.Density ?? -1).And(m.StrokeWidth)
        .AndExtensions(m);

    /// <summary>What a material lacks adds nothing.</summary>
    static Fingerprint AndExtensions(this Fingerprint print, Material m)
    {
        if (m.Clearcoat is { NormalScale: not 1 } coat)
            print = print.And(1UL).And(coat.NormalScale);
        if (m.Sheen is { IsBlack: false } sheen)
            print = print.And(2UL).AndFloats(sheen.Color).And(sheen.Roughness).And(sheen.ColorMap, sheen.RoughnessMap);
        if (m.Specular is { } specular && specular != new Specular(1))
        {
            print = print.And(3UL).And(specular.Strength).AndFloats(specular.Color)
                .And(specular.StrengthMap, specular.ColorMap);
        }

        if (m.Iridescence is { Strength: > 0 } film)
        {
            print = print.And(4UL).And(film.Strength).And(film.Ior).And(film.MinThickness).And(film.MaxThickness)
                .And(film.StrengthMap, film.ThicknessMap);
        }

        if (m.Anisotropy is { Strength: > 0 } brush)
            print = print.And(5UL).And(brush.Strength).And(brush.Rotation).And(brush.Map);
        if (m.IsGlass)
            print = print.And(6UL).And(m.Transmission.Strength).And(m.Transmission.Map).And(m.Dispersion);
        if (m is { IsGlass: true, Volume: { Thickness: > 0 } volume })
        {
            print = print.And(7UL).And(volume.Thickness).And(volume.ThicknessMap)
                .AndFloats(volume.AttenuationColor).And(volume.AttenuationDistance);
        }

        if (m.PointSize != 0)
            print = print.And(9UL).And(m.PointSize);
        return m.Ior == 1.5 ? print : print.And(8UL).And(m.Ior);
    }

    static Fingerprint And(this Fingerprint print, TextureMap? first, TextureMap? second) =>
        print.And(first).And(second);

    static Fingerprint And(this Fingerprint print, Finish finish) => finish switch
    {
        Finish.Phong phong => print.And(1UL).AndFloats(phong.Specular).And(phong.Shininess).And(phong.Map),
        Finish.MetallicRoughness metal => print.And(2UL).And(metal.Metallic).And(metal.Roughness).And(metal.Map),
        Finish.SpecularGlossiness gloss =>
            print.And(3UL).AndFloats(gloss.Specular).And(gloss.Glossiness).And(gloss.Map),
        _ => print.And(finish is Finish.Unlit),
    };

    static Fingerprint And(this Fingerprint print, TextureMap? map) => map is null
        ? print.And(0UL)
        : print.And(map.Texture.Fingerprint).And(map.WrapU).And(map.WrapV).And(map.Filter)
            .And(map.TexCoordSet).AndFloats(map.Transform).And(map.IsPixelated);
}

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Turns one material of the file into ours, with a method for each extension.</summary>
/// <param name="source">The material.</param>
/// <param name="lay">Gives the map that a texture reference stands for, or null if its image is lost.</param>
sealed class GltfMaterial(GltfProperties source, Func<GltfProperties, TextureMap?> lay)
{
    /// <summary>An index of 0 means that the surface mirrors everything, as it does in the limit.</summary>
    const double MirrorIor = 1e6;

    /// <summary>The references to the textures that a material is drawn with, the most telling first.</summary>
    public static List<GltfProperties> TexturesOf(GltfProperties source)
    {
        List<GltfProperties> references = [];
        TextureMap? Note(GltfProperties reference)
        {
            references.Add(reference);
            return null;
        }

        new GltfMaterial(source, Note).Read();
        return references;
    }

    public Material Read()
    {
        bool isUnlit = source.Extension("KHR_materials_unlit").Exists;
        var metallic = source["pbrMetallicRoughness"];
        var glossy = isUnlit ? default : source.Extension("KHR_materials_pbrSpecularGlossiness");
        var unlit = new Material
        {
            Name = source.Json?.Name ?? "",
            Color = glossy.Exists
                ? glossy.Color("diffuseFactor", Color.White)
                : metallic.Color("baseColorFactor", Color.White),
            ColorMap = Map(glossy.Exists ? glossy["diffuseTexture"] : metallic["baseColorTexture"]),
            Finish = new Finish.Unlit(),
            AlphaMode = source.Json?["alphaMode"]?.Text().ToUpperInvariant() switch
            {
                null or "OPAQUE" => AlphaMode.Opaque,
                "MASK" => AlphaMode.Mask,
                "BLEND" => AlphaMode.Blend,
                _ => throw source.Json.Required("alphaMode").Expected("OPAQUE, MASK or BLEND"),
            },
            AlphaCutoff = source.Number("alphaCutoff", 0.5),
            SingleSided = source.Json?["doubleSided"]?.Flag() != true,
        };
        return isUnlit ? unlit : Lit(unlit, glossy.Exists ? Glossy(glossy) : Metallic(metallic));
    }

    Material Lit(Material unlit, Finish finish) => Glowing(unlit) with
    {
        Finish = finish,
        NormalMap = Map(source["normalTexture"]),
        NormalScale = source["normalTexture"].Number("scale", 1),
        Transmission = Transmission(source.Extension("KHR_materials_transmission")),
        Clearcoat = Clearcoat(source.Extension("KHR_materials_clearcoat")),
        Sheen = Sheen(source.Extension("KHR_materials_sheen")),
        Specular = Specular(source.Extension("KHR_materials_specular")),
        Iridescence = Iridescence(source.Extension("KHR_materials_iridescence")),
        Anisotropy = Anisotropy(source.Extension("KHR_materials_anisotropy")),
        OcclusionMap = Map(source["occlusionTexture"]),
        OcclusionStrength = source["occlusionTexture"].Share("strength", 1),
        Volume = Volume(source.Extension("KHR_materials_volume")),
        Ior = source.Extension("KHR_materials_ior").Number("ior", 1.5) is not 0 and var ior
            ? Math.Max(1, ior)
            : MirrorIor,
        Dispersion = Math.Max(0, source.Extension("KHR_materials_dispersion").Number("dispersion", 0)),
    };

    /// <summary>Without its image an emissive factor, which is mostly white, would flood the surface.</summary>
    Material Glowing(Material material)
    {
        var map = Map(source["emissiveTexture"]);
        double strength = source.Extension("KHR_materials_emissive_strength").Number("emissiveStrength", 1);
        return map is null && source["emissiveTexture"].Exists
            ? material
            : material with { Emission = source.Color("emissiveFactor", Color.Black) * strength, EmissionMap = map };
    }

    Finish.MetallicRoughness Metallic(GltfProperties given) =>
        new(given.Share("metallicFactor", 1), given.Share("roughnessFactor", 1))
        {
            Map = Map(given["metallicRoughnessTexture"]),
        };

    Finish.SpecularGlossiness Glossy(GltfProperties given) =>
        new(given.Color("specularFactor", Color.White), given.Share("glossinessFactor", 1))
        {
            Map = Map(given["specularGlossinessTexture"]),
        };

    // A lobe of no strength is left out, so that it costs nothing. Its maps are still asked for, since an animation
    // may turn it up.

    Clearcoat? Clearcoat(GltfProperties given) =>
        new Clearcoat(given.Share("clearcoatFactor", 0), given.Share("clearcoatRoughnessFactor", 0))
        {
            StrengthMap = Map(given["clearcoatTexture"]),
            RoughnessMap = Map(given["clearcoatRoughnessTexture"]),
            NormalMap = Map(given["clearcoatNormalTexture"]),
            NormalScale = given["clearcoatNormalTexture"].Number("scale", 1),
        } is { Strength: > 0 } lobe ? lobe : null;

    Sheen? Sheen(GltfProperties given) =>
        new Sheen(given.Color("sheenColorFactor", Color.Black), given.Share("sheenRoughnessFactor", 0))
        {
            ColorMap = Map(given["sheenColorTexture"]),
            RoughnessMap = Map(given["sheenRoughnessTexture"]),
        } is { Color.Luminance: > 0 } lobe ? lobe : null;

    Specular? Specular(GltfProperties given) =>
        new Specular(given.Share("specularFactor", 1))
        {
            StrengthMap = Map(given["specularTexture"]),
            Color = given.Color("specularColorFactor", Color.White),
            ColorMap = Map(given["specularColorTexture"]),
        } is var lobe && lobe != new Specular(1) ? lobe : null;

    Iridescence? Iridescence(GltfProperties given) =>
        new Iridescence(given.Share("iridescenceFactor", 0))
        {
            StrengthMap = Map(given["iridescenceTexture"]),
            Ior = Math.Max(1, given.Number("iridescenceIor", 1.3)),
            MinThickness = Math.Max(0, given.Number("iridescenceThicknessMinimum", 100)),
            MaxThickness = Math.Max(0, given.Number("iridescenceThicknessMaximum", 400)),
            ThicknessMap = Map(given["iridescenceThicknessTexture"]),
        } is { Strength: > 0 } lobe ? lobe : null;

    Anisotropy? Anisotropy(GltfProperties given) =>
        new Anisotropy(given.Share("anisotropyStrength", 0))
        {
            Rotation = given.Degrees("anisotropyRotation", 0),
            Map = Map(given["anisotropyTexture"]),
        } is { Strength: > 0 } lobe ? lobe : null;

    Transmission? Transmission(GltfProperties given) =>
        new Transmission(given.Share("transmissionFactor", 0))
        {
            Map = Map(given["transmissionTexture"]),
        } is { Strength: > 0 } lobe ? lobe : null;

    Volume? Volume(GltfProperties given) => !given.Exists ? null
        : new(Math.Max(0, given.Number("thicknessFactor", 0)))
        {
            ThicknessMap = Map(given["thicknessTexture"]),
            AttenuationColor = given.Color("attenuationColor", Color.White),
            AttenuationDistance = given.Number("attenuationDistance", 0) is > 0 and var distance
                ? distance
                : double.PositiveInfinity,
        };

    TextureMap? Map(GltfProperties reference) => reference.Exists ? lay(reference) : null;
}

using Pure.Pipeline.Internal.Formats.Interchange;
using static Pure.Pipeline.Internal.Formats.Interchange.MaterialDraft;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>
/// The physical materials of 3ds Max (Physical, PBR, glTF, OpenPBR) and Maya (Standard Surface, Arnold, Stingray).
/// They are extra properties, such as <c>3dsMax|Parameters|base_color</c>, that differ in little but their names.
/// </summary>
/// <param name="material">The material.</param>
/// <param name="mapOf">Gives the map that is connected to a property.</param>
sealed class FbxPhysicalMaterial(FbxObject material, Func<string, MapDraft?> mapOf)
{
    static readonly string[] Metalness = ["metalness", "basemetalness", "metallic"];
    static readonly string[] Roughness = ["roughness", "specularroughness", "glossiness"];
    static readonly string[] Glow = ["emitcolor", "emissioncolor", "emissive"];
    static readonly string[] Transmission = ["transparency", "transmission", "transmissionweight"];
    static readonly string[] Coat = ["coating", "coat", "coatweight", "clearcoat"];
    static readonly string[] CoatRoughness = ["coatroughness", "coatrough", "clearcoatroughness"];
    static readonly string[] Sheen = ["sheencolor", "fuzzcolor"];

    /// <summary>The full name of each property by its last word, in lower case and with no underscores.</summary>
    readonly Dictionary<string, string> names = material.Properties.Keys
        .Concat(material.Members.Select(link => link.Property))
        .Where(name => name.Contains('|'))
        .DistinctBy(ShortName).ToDictionary(ShortName);

    /// <summary>Null if the material is none of these.</summary>
    public MaterialDraft? ToDraft()
    {
        if (Find(["basecolor"]) is null)
            return null;
        bool isGlossiness = Number(0, "roughnessinv") != 0 || Number(0, "useglossiness") == 1;
        bool isMetallic = Find(Metalness) is not null;
        double given = Share(Number(0.5, Roughness));
        double roughness = isGlossiness ? 1 - given : given;
        double glow = Number(1, "emission", "emissionweight", "emissiveintensity");
        var draft = new MaterialDraft(WithLayers(new()
        {
            Name = material.Name,
            Color = (Tint("basecolor") * Share(Number(1, "baseweight", "base"))) with
            {
                A = (float)Share(Number(1, "opacity", "geometryopacity")),
            },
            Finish = Number(0, "unlit") != 0 ? new Finish.Unlit()
                : isMetallic ? new Finish.MetallicRoughness(Share(Number(0, Metalness)), roughness)
                : new Finish.SpecularGlossiness(Tint("specular"), 1 - roughness),
            Emission = glow > 0 ? Tint(Glow) * Math.Min(glow, 1e6) : Color.Black,
            NormalScale = Number(1, "bumpmapamt", "normal") is > -1e3 and < 1e3 and var scale ? scale : 1,
            Ior = Number(1.5, "transior", "specularior", "indexofrefraction") is >= 1 and < 10 and var ior ? ior : 1.5,
            AlphaMode = Number(0, "alphamode") == 2 ? AlphaMode.Mask : AlphaMode.Auto,
            AlphaCutoff = Share(Number(0.5, "alphacutoff")),
        }));
        return draft
            .With(MapRole.Color, Map("basecolor", "color"))
            .With(isMetallic ? MapRole.Metalness : MapRole.Specular, isMetallic ? Map(Metalness) : Map("specular"))
            .With(isGlossiness ? MapRole.Glossiness : MapRole.Roughness, Map(Roughness))
            .With(MapRole.Emission, glow > 0 ? Map([.. Glow, "emission"]) : null)
            .With(MapRole.Opacity, Map("opacity", "geometryopacity", "cutout", "alpha"))
            .With(MapRole.Bumps, Map("bump", "norm", "normal", "normalcamera"))
            .With(MapRole.Occlusion, Map("ao", "ambientocclusion"))
            .With(MapRole.Transmission, IsEnabled("transmission") ? Map(Transmission) : null)
            .With(MapRole.Clearcoat, IsEnabled("clearcoat") ? Map(Coat) : null)
            .With(MapRole.ClearcoatRoughness, Map(CoatRoughness))
            .With(MapRole.SheenColor, Map(Sheen));
    }

    static string ShortName(string name) => name[(name.LastIndexOf('|') + 1)..].Replace("_", "").ToLowerInvariant();

    Material WithLayers(Material plain)
    {
        double coat = IsEnabled("clearcoat") ? Share(Number(0, Coat)) : 0;
        double transmission = IsEnabled("transmission") ? Share(Number(0, Transmission)) : 0;
        double sheen = Share(Number(0, "sheen", "fuzzweight", "enablesheen"));
        return plain with
        {
            Clearcoat = coat > 0 ? new(coat, Share(Number(0, CoatRoughness))) : null,
            Transmission = transmission > 0 ? new(transmission) : null,
            Sheen = sheen > 0 ? new(Tint(Sheen) * sheen, Share(Number(0.3, "sheenroughness", "fuzzroughness"))) : null,
        };
    }

    bool IsEnabled(string layer) => Number(1, $"enable{layer}") != 0;

    string? Find(string[] synonyms) =>
        synonyms.Select(names.GetValueOrDefault).FirstOrDefault(name => name is not null);

    double Number(double absent, params string[] synonyms) =>
        Find(synonyms) is { } name ? material.Number(name, absent) : absent;

    Color Tint(params string[] synonyms) =>
        Find(synonyms) is { } name ? ColorOf(material.Vector(name), isLinear: true) : Color.Black;

    /// <summary>A map is on the value's own property or on one named after it, and may be switched off.</summary>
    MapDraft? Map(params string[] synonyms) => (
        from word in synonyms
        where Number(1, $"{word}mapon", $"use{word}map") != 0
        from spelling in new[] { word, $"{word}map", $"tex{word}map" }
        where names.ContainsKey(spelling)
        select mapOf(names[spelling])).FirstOrDefault(map => map is not null);
}

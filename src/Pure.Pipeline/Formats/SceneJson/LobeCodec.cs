using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>What a material in a scene file may add to its finish: varnish, cloth, glass and the like.</summary>
static class LobeCodec
{
    static readonly Codec<double> Amount = Number.Where(x => x >= 0, "a number from 0 up");

    public static Fields<Material> WithLobes(this Fields<Material> fields, Codec<TextureMap?> map) => fields
        .And("clearcoat", Clearcoat(map).Codec, m => m.Clearcoat, (m, v) => m with { Clearcoat = v })
        .And("sheen", Sheen(map).Codec, m => m.Sheen, (m, v) => m with { Sheen = v })
        .And("specular", Specular(map).Codec, m => m.Specular, (m, v) => m with { Specular = v })
        .And("iridescence", Iridescence(map).Codec, m => m.Iridescence, (m, v) => m with { Iridescence = v })
        .And("anisotropy", Anisotropy(map).Codec, m => m.Anisotropy, (m, v) => m with { Anisotropy = v })
        .And("transmission", Transmission(map).Codec, m => m.Transmission, (m, v) => m with { Transmission = v })
        .And("volume", Volume(map).Codec, m => m.Volume, (m, v) => m with { Volume = v })
        .And("ior", Amount, m => m.Ior, (m, v) => m with { Ior = v })
        .And("dispersion", Amount, m => m.Dispersion, (m, v) => m with { Dispersion = v });

    static Fields<Clearcoat> Clearcoat(Codec<TextureMap?> map) => Fields.Of(new Clearcoat(1, 0))
        .And("strength", Share, c => c.Strength, (c, v) => c with { Strength = v })
        .And("roughness", Share, c => c.Roughness, (c, v) => c with { Roughness = v })
        .And("strengthMap", map, c => c.StrengthMap, (c, v) => c with { StrengthMap = v })
        .And("roughnessMap", map, c => c.RoughnessMap, (c, v) => c with { RoughnessMap = v })
        .And("normalMap", map, c => c.NormalMap, (c, v) => c with { NormalMap = v })
        .And("normalScale", Number, c => c.NormalScale, (c, v) => c with { NormalScale = v });

    static Fields<Sheen> Sheen(Codec<TextureMap?> map) => Fields.Of(new Sheen(Pipeline.Color.White, 0.5))
        .And("color", Plain.Color, s => s.Color, (s, v) => s with { Color = v })
        .And("roughness", Share, s => s.Roughness, (s, v) => s with { Roughness = v })
        .And("colorMap", map, s => s.ColorMap, (s, v) => s with { ColorMap = v })
        .And("roughnessMap", map, s => s.RoughnessMap, (s, v) => s with { RoughnessMap = v });

    static Fields<Specular> Specular(Codec<TextureMap?> map) => Fields.Of(new Specular(1))
        .And("strength", Share, s => s.Strength, (s, v) => s with { Strength = v })
        .And("color", Plain.Color, s => s.Color, (s, v) => s with { Color = v })
        .And("strengthMap", map, s => s.StrengthMap, (s, v) => s with { StrengthMap = v })
        .And("colorMap", map, s => s.ColorMap, (s, v) => s with { ColorMap = v });

    static Fields<Iridescence> Iridescence(Codec<TextureMap?> map) => Fields.Of(new Iridescence(1))
        .And("strength", Share, i => i.Strength, (i, v) => i with { Strength = v })
        .And("ior", Amount, i => i.Ior, (i, v) => i with { Ior = v })
        .And("minThickness", Amount, i => i.MinThickness, (i, v) => i with { MinThickness = v })
        .And("maxThickness", Amount, i => i.MaxThickness, (i, v) => i with { MaxThickness = v })
        .And("strengthMap", map, i => i.StrengthMap, (i, v) => i with { StrengthMap = v })
        .And("thicknessMap", map, i => i.ThicknessMap, (i, v) => i with { ThicknessMap = v });

    static Fields<Anisotropy> Anisotropy(Codec<TextureMap?> map) => Fields.Of(new Anisotropy(1))
        .And("strength", Share, a => a.Strength, (a, v) => a with { Strength = v })
        .And("rotation", Number, a => a.Rotation, (a, v) => a with { Rotation = v })
        .And("map", map, a => a.Map, (a, v) => a with { Map = v });

    static Fields<Transmission> Transmission(Codec<TextureMap?> map) => Fields.Of(new Transmission(1))
        .And("strength", Share, t => t.Strength, (t, v) => t with { Strength = v })
        .And("map", map, t => t.Map, (t, v) => t with { Map = v });

    static Fields<Volume> Volume(Codec<TextureMap?> map) => Fields.Of(new Volume(1))
        .And("thickness", Amount, x => x.Thickness, (x, v) => x with { Thickness = v })
        .And("thicknessMap", map, x => x.ThicknessMap, (x, v) => x with { ThicknessMap = v })
        .And("attenuationColor", Plain.Color, x => x.AttenuationColor, (x, v) => x with { AttenuationColor = v })
        .And("attenuationDistance", Positive, x => x.AttenuationDistance, (x, v) => x with { AttenuationDistance = v });
}

using static Pure.Tests.GltfSwatches;

namespace Pure.Tests;

public class GltfMaterialTests
{
    [Fact]
    public void Without_a_material_a_primitive_has_the_specifications_default()
    {
        var material = GltfBuilder.Triangle().Opened().OnlyInstance().Material;
        Assert.Equal(MaterialOf("{}"), material);
        Assert.Equal((new Finish.MetallicRoughness(1, 1), Color.White), (material.Finish, material.Color));
        Assert.True(material.SingleSided);
    }

    [Fact]
    public void Every_factor_and_map_goes_to_its_place()
    {
        var material = MaterialOf("""
            { "name": "all", "doubleSided": true, "alphaMode": "MASK", "alphaCutoff": 0.25,
              "pbrMetallicRoughness": {
                "baseColorFactor": [0.5, 0.25, 1, 0.75], "baseColorTexture": { "index": 0 },
                "metallicFactor": 0.125, "roughnessFactor": 0.375, "metallicRoughnessTexture": { "index": 1 } },
              "normalTexture": { "index": 2, "scale": 3 },
              "occlusionTexture": { "index": 3, "strength": 0.5, "texCoord": 1 },
              "emissiveFactor": [1, 0.5, 0], "emissiveTexture": { "index": 4 },
              "extensions": {
                "KHR_materials_emissive_strength": { "emissiveStrength": 4 },
                "KHR_materials_clearcoat": {
                  "clearcoatFactor": 0.75, "clearcoatTexture": { "index": 5 }, "clearcoatRoughnessFactor": 0.25,
                  "clearcoatRoughnessTexture": { "index": 6 },
                  "clearcoatNormalTexture": { "index": 7, "scale": 2 } } } }
            """);
        var expected = new Material
        {
            Name = "all",
            AlphaMode = AlphaMode.Mask,
            AlphaCutoff = 0.25,
            Color = new(0.5f, 0.25f, 1, 0.75f),
            ColorMap = Map(0),
            Finish = new Finish.MetallicRoughness(0.125, 0.375) { Map = Map(1) },
            NormalMap = Map(2),
            NormalScale = 3,
            OcclusionMap = Map(3) with { TexCoordSet = 1 },
            OcclusionStrength = 0.5,
            Emission = new(4, 2, 0),
            EmissionMap = Map(4),
            Clearcoat = new(0.75, 0.25)
            {
                StrengthMap = Map(5),
                RoughnessMap = Map(6),
                NormalMap = Map(7),
                NormalScale = 2,
            },
        };
        Assert.Equal(expected, material);
    }

    [Fact]
    public void Glass_goes_to_its_place()
    {
        var material = MaterialOf("""
            { "extensions": {
                "KHR_materials_transmission": { "transmissionFactor": 0.5, "transmissionTexture": { "index": 0 } },
                "KHR_materials_volume": { "thicknessFactor": 2, "thicknessTexture": { "index": 1 },
                                          "attenuationDistance": 3, "attenuationColor": [1, 0.5, 0] },
                "KHR_materials_ior": { "ior": 2.4 }, "KHR_materials_dispersion": { "dispersion": 0.25 } } }
            """);
        var expected = MaterialOf("{}") with
        {
            Transmission = new(0.5) { Map = Map(0) },
            Volume = new(2) { ThicknessMap = Map(1), AttenuationDistance = 3, AttenuationColor = new(1, 0.5f, 0) },
            Ior = 2.4,
            Dispersion = 0.25,
        };
        Assert.Equal(expected, material);
    }

    [Fact]
    public void Each_lobe_goes_to_its_place()
    {
        var material = MaterialOf("""
            { "extensions": {
                "KHR_materials_sheen": { "sheenColorFactor": [1, 0, 0], "sheenColorTexture": { "index": 0 },
                                         "sheenRoughnessFactor": 0.5, "sheenRoughnessTexture": { "index": 1 } },
                "KHR_materials_specular": { "specularFactor": 0.25, "specularTexture": { "index": 2 },
                                            "specularColorFactor": [0, 2, 0], "specularColorTexture": { "index": 3 } },
                "KHR_materials_iridescence": {
                  "iridescenceFactor": 0.75, "iridescenceTexture": { "index": 4 }, "iridescenceIor": 2,
                  "iridescenceThicknessMinimum": 50, "iridescenceThicknessMaximum": 900,
                  "iridescenceThicknessTexture": { "index": 5 } },
                "KHR_materials_anisotropy": { "anisotropyStrength": 0.125, "anisotropyRotation": 3.141592653589793,
                                              "anisotropyTexture": { "index": 6 } } } }
            """);
        var expected = MaterialOf("{}") with
        {
            Sheen = new(new(1, 0, 0), 0.5) { ColorMap = Map(0), RoughnessMap = Map(1) },
            Specular = new(0.25) { StrengthMap = Map(2), Color = new(0, 2, 0), ColorMap = Map(3) },
            Iridescence = new(0.75)
            {
                StrengthMap = Map(4),
                Ior = 2,
                MinThickness = 50,
                MaxThickness = 900,
                ThicknessMap = Map(5),
            },
            Anisotropy = new(0.125) { Rotation = 180, Map = Map(6) },
        };
        Assert.Equal(expected, material);
    }

    [Fact]
    public void Extensions_at_their_defaults_change_nothing() => Assert.Equal(MaterialOf("{}"), MaterialOf("""
        { "extensions": { "KHR_materials_sheen": {}, "KHR_materials_specular": {}, "KHR_materials_iridescence": {},
                          "KHR_materials_anisotropy": {}, "KHR_materials_transmission": {}, "KHR_materials_ior": {} } }
        """));

    [Theory]
    [InlineData(null, "usual")]
    [InlineData("Night", "dark")]
    [InlineData("night", "dark")]
    [InlineData("1", "dark")]
    [InlineData("Day", "usual")]
    public void A_variant_chooses_the_materials_that_it_maps(string? variant, string material)
    {
        var model = WithVariants().Opened(new() { Variant = variant });
        Assert.Equal(["Day", "Night"], model.Variants.ToArray());
        Assert.Equal(material, model.OnlyInstance().Material.Name);
    }

    [Fact]
    public void A_variant_that_is_not_there_is_an_error_that_lists_those_that_are() => Assert.Contains(
        "there is no variant '2'; the file has 0 'Day', 1 'Night'",
        Opening.MessageOf(SceneFile.Load(WithVariants().ToGlb(), "input", new() { Variant = "2" })));

    [Fact]
    public void Specular_glossiness_wins_over_its_fallback()
    {
        var material = MaterialOf("""
            { "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } },
              "extensions": { "KHR_materials_pbrSpecularGlossiness": {
                "diffuseFactor": [0.5, 0, 0, 1], "diffuseTexture": { "index": 1 }, "specularFactor": [0, 0.5, 0],
                "glossinessFactor": 0.25, "specularGlossinessTexture": { "index": 2 } } } }
            """);
        Assert.Equal((new Color(0.5f, 0, 0), Map(1)), (material.Color, material.ColorMap));
        Assert.Equal(new Finish.SpecularGlossiness(new(0, 0.5f, 0), 0.25) { Map = Map(2) }, material.Finish);
    }

    [Fact]
    public void An_unlit_material_shows_its_base_colour_alone()
    {
        var material = MaterialOf("""
            { "pbrMetallicRoughness": { "baseColorTexture": { "index": 3 } }, "emissiveFactor": [1, 1, 1],
              "extensions": { "KHR_materials_unlit": {} } }
            """);
        Assert.Equal(
            (new Finish.Unlit(), Map(3), Color.Black), (material.Finish, material.ColorMap, material.Emission));
    }

    [Fact]
    public void Lines_without_a_material_show_on_a_white_page()
    {
        var lines = GltfBuilder.Triangle("""{ "mode": 3 }""").Opened().Scene;
        Assert.InRange(Legibility.ContrastOnWhite(lines.Render(new() { Viewport = new(32, 32) })), 3, 21);
    }

    static GltfBuilder WithVariants() => GltfBuilder.Triangle("""
        { "material": 0,
          "extensions": { "KHR_materials_variants": { "mappings": [{ "material": 1, "variants": [1] }] } } }
        """).With("""
        { "materials": [{ "name": "usual" }, { "name": "dark" }],
          "extensions": { "KHR_materials_variants": { "variants": [{ "name": "Day" }, { "name": "Night" }] } } }
        """);
}

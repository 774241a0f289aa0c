using System.Numerics;
using System.Text.Json.Nodes;

namespace Pure.Tests;

public class GltfMaterialTests
{
    static readonly Color[] Swatches =
        [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(1, 1, 0), new(0, 1, 1), new(1, 0, 1), Color.White, Color.Black];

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

    [Theory]
    [InlineData("KHR_texture_basisu", 1, 1, 0)]
    [InlineData("EXT_texture_webp", 1, 1, 0)]
    [InlineData("EXT_texture_avif", 1, 0, 0)]
    [InlineData("KHR_texture_basisu", 8, 0, 1)]
    public void A_texture_shows_the_best_image_that_can_be_read(string extension, int offered, int shown, int warnings)
    {
        var gltf = Textured("""{ "emissiveTexture": { "index": 0 } }""").With($$"""
            { "extensionsUsed": ["{{extension}}"],
              "textures": [{ "source": 0, "extensions": { "{{extension}}": { "source": {{offered}} } } }] }
            """);
        gltf.Json["images"]!.AsArray().Add(JsonNode.Parse("""{ "uri": "data:image/ktx2;base64,AAAA" }"""));
        var model = gltf.Opened();
        Assert.Equal((Map(shown), warnings), (model.OnlyInstance().Material.EmissionMap, model.Warnings.Length));
    }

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
    public void A_texture_transform_scales_then_turns_towards_the_top_of_the_image_then_shifts()
    {
        var map = MaterialOf("""
            { "emissiveTexture": { "index": 0, "extensions": { "KHR_texture_transform":
              { "scale": [2, 3], "rotation": 1.57079633, "offset": [10, 20], "texCoord": 1 } } } }
            """).EmissionMap!;
        Assert.Equal(1, map.TexCoordSet);
        Assert.Equal(0, Vector2.Distance(new(10, 18), Vector2.Transform(Vector2.UnitX, map.Transform)), 1e-5);
        Assert.Equal(0, Vector2.Distance(new(13, 20), Vector2.Transform(Vector2.UnitY, map.Transform)), 1e-5);
    }

    [Fact]
    public void A_material_may_use_any_three_sets_of_texture_coordinates()
    {
        var model = Textured("""
            { "emissiveTexture": { "index": 0, "texCoord": 7 }, "normalTexture": { "index": 0, "texCoord": 1 },
              "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }
            """, """{ "TEXCOORD_7": 1 }""").Floats("VEC2", 1, 2, 3, 4, 5, 6).Opened();
        var (mesh, material, _) = model.OnlyInstance();
        Assert.Equal((2, new Vector2(5, 6)), (material.EmissionMap!.TexCoordSet, mesh.ThirdTexCoords[2]));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_map_on_a_fourth_set_is_left_out_with_a_warning()
    {
        var model = Textured("""
            { "emissiveTexture": { "index": 0, "texCoord": 1 }, "normalTexture": { "index": 0, "texCoord": 2 },
              "occlusionTexture": { "index": 0 },
              "pbrMetallicRoughness": { "baseColorTexture": { "index": 0, "texCoord": 3 } } }
            """).Opened();
        Assert.Null(model.OnlyInstance().Material.OcclusionMap);
        Assert.Contains("beyond 3 sets", Assert.Single(model.Warnings));
    }

    [Fact]
    public void Lines_without_a_material_show_on_a_white_page()
    {
        var lines = GltfBuilder.Triangle("""{ "mode": 3 }""").Opened().Scene;
        Assert.InRange(Legibility.ContrastOnWhite(lines.Render(new() { Viewport = new(32, 32) })), 3, 21);
    }

    [Fact]
    public void Textures_of_one_image_share_it_and_keep_their_own_samplers()
    {
        var material = Textured("""{ "emissiveTexture": { "index": 0 }, "normalTexture": { "index": 1 } }""").With("""
            { "textures": [{ "source": 0, "sampler": 0 }, { "source": 0, "sampler": 1 }],
              "samplers": [{ "wrapS": 33071, "wrapT": 33648, "magFilter": 9728 }, { "minFilter": 9729 }] }
            """).Opened().OnlyInstance().Material;
        TextureMap first = material.EmissionMap!, second = material.NormalMap!;
        Assert.Same(first.Texture, second.Texture);
        Assert.Equal((TextureWrap.Clamp, TextureWrap.Mirror), (first.WrapU, first.WrapV));
        Assert.Equal((true, TextureFilter.Trilinear), (first.IsPixelated, first.Filter));
        Assert.Equal((TextureWrap.Repeat, TextureFilter.Bilinear), (second.WrapU, second.Filter));
    }

    [Theory]
    [InlineData("""{ "images": [{ "uri": "gone.png" }] }""", "gone.png")]
    [InlineData("""{ "images": [{ "uri": "data:image/png;base64,AAAA" }] }""", "image 0")]
    [InlineData("""{ "images": [{ "bufferView": 7 }] }""", "buffer view 7")]
    [InlineData("""{ "textures": [{ "source": 99 }] }""", "image 99")]
    [InlineData("""{ "textures": [] }""", "texture 0")]
    public void A_lost_texture_is_a_warning_and_an_emissive_one_leaves_no_glow(string loss, string warning)
    {
        var model = Textured("""{ "emissiveFactor": [1, 1, 1], "emissiveTexture": { "index": 0 } }""")
            .With(loss).Opened();
        var material = model.OnlyInstance().Material;
        Assert.Contains(warning, Assert.Single(model.Warnings));
        Assert.Equal((null, Color.Black), (material.EmissionMap, material.Emission));
    }

    [Fact]
    public void An_illuminance_of_pi_lux_shows_white()
    {
        var sun = Assert.IsType<DirectionalLight>(
            LightOf("""{ "type": "directional", "intensity": 3.14159265 }""").Light);
        Assert.Equal(1, sun.Color.G, 1e-6);
        Nearly.Equal(Vec3.UnitX, sun.From);
    }

    [Fact]
    public void A_spot_light_shines_down_its_nodes_negative_z()
    {
        var spot = Assert.IsType<SpotLight>(LightOf("""
            { "type": "spot", "range": 8, "spot": { "innerConeAngle": 0.17453293, "outerConeAngle": 0.52359878 } }
            """).Light);
        Nearly.Equal(-Vec3.UnitX, spot.Direction);
        Assert.Equal((new Point3(10.5, 0.5, 0), new Falloff(0, 0, 1) { Range = 8 }), (spot.Position, spot.Falloff));
        Assert.Equal(10, spot.InnerAngle, 1e-4);
        Assert.Equal(30, spot.OuterAngle, 1e-4);
    }

    [Fact]
    public void Lights_that_would_burn_the_picture_out_are_dimmed_with_a_warning()
    {
        var (bulb, model) = LightOf("""{ "type": "point", "intensity": 54351 }""");
        Assert.Equal(10 * 10, bulb.Color.G, 1e-3);
        Assert.Contains("dimmed", Assert.Single(model.Warnings));
    }

    /// <summary>The light stands 10 units along X from the middle of the triangle, and is turned to face it.</summary>
    static (Light Light, Model Model) LightOf(string light)
    {
        var model = GltfBuilder.Triangle().With($$"""
            { "extensions": { "KHR_lights_punctual": { "lights": [{{light}}] } },
              "nodes": [{ "mesh": 0 }, { "translation": [10.5, 0.5, 0], "rotation": [0, 1, 0, 1],
                                         "extensions": { "KHR_lights_punctual": { "light": 0 } } }] }
            """).Opened();
        return (Assert.Single(model.Scene.ModelTransform().Lights), model);
    }

    static GltfBuilder WithVariants() => GltfBuilder.Triangle("""
        { "material": 0,
          "extensions": { "KHR_materials_variants": { "mappings": [{ "material": 1, "variants": [1] }] } } }
        """).With("""
        { "materials": [{ "name": "usual" }, { "name": "dark" }],
          "extensions": { "KHR_materials_variants": { "variants": [{ "name": "Day" }, { "name": "Night" }] } } }
        """);

    static TextureMap Map(int swatch) => new(new Texture(Opening.Swatch(Swatches[swatch])));

    static Material MaterialOf(string json) => Textured(json).Opened().OnlyInstance().Material;

    static GltfBuilder Textured(string material, string attributes = "{}")
    {
        var images = Swatches.Select(color => $$"""{ "uri": "{{Opening.DataUriOf(Opening.Swatch(color))}}" }""");
        var textures = Swatches.Select((_, image) => $$"""{ "source": {{image}} }""");
        return GltfBuilder.Triangle($$"""{ "material": 0, "attributes": {{attributes}} }""").With($$"""
            { "materials": [{{material}}],
              "images": [{{string.Join(',', images)}}], "textures": [{{string.Join(',', textures)}}] }
            """);
    }
}

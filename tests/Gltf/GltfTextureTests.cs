using System.Numerics;
using System.Text.Json.Nodes;
using static Pure.Tests.GltfSwatches;

namespace Pure.Tests;

public class GltfTextureTests
{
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
}

using System.Numerics;
using Pure.Pipeline.Internal.Formats.Json;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>Materials and their texture maps in a scene file.</summary>
static class MaterialCodec
{
    static readonly Finish.MetallicRoughness Satin = new(0, 0.45);

    static readonly Codec<TextureWrap> Wrap =
        Words(("repeat", TextureWrap.Repeat), ("clamp", TextureWrap.Clamp), ("mirror", TextureWrap.Mirror));

    static readonly Codec<TextureFilter> Filter = Words(
        ("trilinear", TextureFilter.Trilinear), ("bilinear", TextureFilter.Bilinear),
            ("nearest", TextureFilter.Nearest));

    static readonly Codec<Matrix3x2> UvMatrix = Numbers(6).As(
        m => new Matrix3x2((float)m[0], (float)m[3], (float)m[1], (float)m[4], (float)m[2], (float)m[5]),
        m => [m.M11, m.M21, m.M31, m.M12, m.M22, m.M32]);

    static readonly Codec<AlphaMode> Alpha = Words(
        ("auto", AlphaMode.Auto), ("opaque", AlphaMode.Opaque), ("mask", AlphaMode.Mask), ("blend", AlphaMode.Blend));

    static readonly Fields<Halo> Halo = Fields.Of(new Halo(Pipeline.Color.White, 1))
        .And("color", Plain.Color, h => h.Color, (h, v) => h with { Color = v })
        .And("density", Number, h => h.Density, (h, v) => h with { Density = v });

    /// <summary>A texture that is missing reads as null, which leaves the material without that map.</summary>
    public static Codec<Material> Of(Codec<Texture?> texture)
    {
        var map = Map(texture);
        var fields = Fields.Of(new Material { Finish = Satin })
            .And("name", Text, m => m.Name, (m, v) => m with { Name = v })
            .And("color", Plain.Color, m => m.Color, (m, v) => m with { Color = v })
            .Shorthand("opacity", (m, p) => m with { Color = m.Color with { A = (float)Share.Read(p) } })
            .And("colorMap", map, m => m.ColorMap, (m, v) => m with { ColorMap = v })
            .WithFinishes(map)
            .Maybe("ambient", Plain.Color, m => m.Ambient, (m, v) => m with { Ambient = v })
            .And("emission", Plain.Color, m => m.Emission, (m, v) => m with { Emission = v })
            .And("emissionMap", map, m => m.EmissionMap, (m, v) => m with { EmissionMap = v })
            .And("normalMap", map, m => m.NormalMap, (m, v) => m with { NormalMap = v })
            .And("normalScale", Number, m => m.NormalScale, (m, v) => m with { NormalScale = v })
            .And("occlusionMap", map, m => m.OcclusionMap, (m, v) => m with { OcclusionMap = v })
            .And("occlusionStrength", Share, m => m.OcclusionStrength, (m, v) => m with { OcclusionStrength = v })
            .WithLobes(map)
            .And("alphaMode", Alpha, m => m.AlphaMode, (m, v) => m with { AlphaMode = v })
            .And("alphaCutoff", Number, m => m.AlphaCutoff, (m, v) => m with { AlphaCutoff = v })
            .And("halo", Halo.Codec, m => m.Halo, (m, v) => m with { Halo = v })
            .And("singleSided", Flag, m => m.SingleSided, (m, v) => m with { SingleSided = v })
            .And("strokeWidth", Number, m => m.StrokeWidth, (m, v) => m with { StrokeWidth = v })
            .And("pointSize", Number, m => m.PointSize, (m, v) => m with { PointSize = v });
        return new(place => fields.Read(WithOneFinish(place)), fields.Write);
    }

    static JsonPlace WithOneFinish(JsonPlace place)
    {
        JsonPlace?[] finishes =
        [
            place["metallic"] ?? place["roughness"] ?? place["metallicRoughnessMap"],
            place["phong"],
            place["specularGlossiness"],
            place["unlit"] is { } unlit && unlit.Flag() ? unlit : null,
        ];
        return finishes.OfType<JsonPlace>().ToList() is [var first, var second, ..]
            ? throw second.Fail($"a material has one finish, so this cannot stand beside '{first.Key}'")
            : place;
    }

    static Fields<Material> WithFinishes(this Fields<Material> fields, Codec<TextureMap?> map)
    {
        static Finish.MetallicRoughness Core(Material material) => material.Finish as Finish.MetallicRoughness ?? Satin;
        static Material With(Material material, Finish finish) => material with { Finish = finish };
        var phong = Fields.Of(new Finish.Phong(Pipeline.Color.Gray(0.5), 32))
            .And("specular", Plain.Color, f => f.Specular, (f, v) => f with { Specular = v })
            .And("shininess", Number, f => f.Shininess, (f, v) => f with { Shininess = v })
            .And("map", map, f => f.Map, (f, v) => f with { Map = v });
        var glossy = Fields.Of(new Finish.SpecularGlossiness(Pipeline.Color.White, 1))
            .And("specular", Plain.Color, f => f.Specular, (f, v) => f with { Specular = v })
            .And("glossiness", Share, f => f.Glossiness, (f, v) => f with { Glossiness = v })
            .And("map", map, f => f.Map, (f, v) => f with { Map = v });
        return fields
            .And("metallic", Share, m => Core(m).Metallic, (m, v) => With(m, Core(m) with { Metallic = v }))
            .And("roughness", Share, m => Core(m).Roughness, (m, v) => With(m, Core(m) with { Roughness = v }))
            .And("metallicRoughnessMap", map, m => Core(m).Map, (m, v) => With(m, Core(m) with { Map = v }))
            .And("phong", phong.Codec, m => m.Finish as Finish.Phong, With)
            .And("specularGlossiness", glossy.Codec, m => m.Finish as Finish.SpecularGlossiness, With)
            .And("unlit", Flag, m => m.Finish is Finish.Unlit, (m, v) => v ? With(m, new Finish.Unlit()) : m);
    }

    /// <summary>A texture's name alone, or an object that also says how it lies.</summary>
    static Codec<TextureMap?> Map(Codec<Texture?> texture)
    {
        var fields = Fields.Of(new TextureMap(Texture: null!))
            .And("texture", texture, m => m.Texture, (m, v) => m with { Texture = v! })
            .And("wrapU", Wrap, m => m.WrapU, (m, v) => m with { WrapU = v })
            .And("wrapV", Wrap, m => m.WrapV, (m, v) => m with { WrapV = v })
            .And("filter", Filter, m => m.Filter, (m, v) => m with { Filter = v })
            .And("pixelated", Flag, m => m.IsPixelated, (m, v) => m with { IsPixelated = v })
            .And("texCoordSet", Between(0, 2), m => m.TexCoordSet, (m, v) => m with { TexCoordSet = v })
            .And("matrix", UvMatrix, m => m.Transform, (m, v) => m with { Transform = v });
        TextureMap? Read(JsonPlace place)
        {
            var map = place.IsText ? new(texture.Read(place)!) : fields.Read(place);
            if (!place.IsText)
                place.Required("texture");
            return map.Texture is null ? null : map;
        }

        return new(Read, (writer, map) => fields.Write(writer, map!));
    }
}

using Pure.Pipeline.Internal.Formats.Obj;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>Decodes the images of drafted materials, and packs their separate maps as a material has them.</summary>
sealed class MaterialBuilder(MaterialDraft draft, Dictionary<ImageSource, Texture?> textures, ReadContext context)
{
    public static Dictionary<MaterialDraft, Material> Build(MaterialDraft[] drafts, ReadContext context)
    {
        var images = drafts.SelectMany(draft => draft.Maps.Values).Select(map => map.Image).Distinct().ToList();
        var within = images.FindAll(image => image.Bytes is not null);
        var outside = images.FindAll(image => image.Bytes is null);
        var decoded = context.DecodeTextures(
            [.. within.Select(image => ((ReadOnlyMemory<byte>)image.Bytes, image.Path))]);
        var textures = within.Zip(decoded).ToDictionary();
        context.PreloadTextures([.. outside.Select(image => (context, image.Path))]);
        foreach (var image in outside)
            textures[image] = context.LoadTexture(image.Path);
        return drafts.ToDictionary(draft => draft, draft => new MaterialBuilder(draft, textures, context).ToMaterial());
    }

    Material ToMaterial()
    {
        var plain = draft.Plain;
        var colorMap = Map(MapRole.Color);
        var opacityMap = OpacityMap(colorMap);
        var emissionMap = Map(MapRole.Emission);

        // Black, or a glow, under a map that is missing was never meant to be seen.
        var color = colorMap is not null ? Color.White
            : draft.Maps.ContainsKey(MapRole.Color) && plain.Color.Luminance == 0 ? Material.Default.Color
            : plain.Color;
        return WithLayerMaps(plain) with
        {
            Color = color with { A = opacityMap is null ? Opacity() : 1 },
            ColorMap = opacityMap is null ? colorMap : MtlTextures.WithOpacity(colorMap, opacityMap, context),
            AlphaMode = opacityMap is not null && plain.AlphaMode == AlphaMode.Auto ? AlphaMode.Blend : plain.AlphaMode,
            Finish = WithMaps(plain.Finish),
            Emission = emissionMap is not null ? Color.White
                : draft.Maps.ContainsKey(MapRole.Emission) ? Color.Black
                : plain.Emission,
            EmissionMap = emissionMap,
            NormalMap = Map(MapRole.Bumps) is { } bumps ? MtlTextures.AsNormals(bumps, context) : null,
            OcclusionMap = Map(MapRole.Occlusion),
        };
    }

    /// <summary>Exporters disagree on which end of the scale is opaque, but none means invisible.</summary>
    float Opacity()
    {
        if (draft.Plain.Color.A > 0)
            return draft.Plain.Color.A;
        if (!draft.Maps.ContainsKey(MapRole.Opacity) && !draft.Maps.ContainsKey(MapRole.Transparency))
            context.Warn($"the material {Wording.Quote(draft.Plain.Name)} would be invisible, and is drawn opaque");
        return 1;
    }

    TextureMap? OpacityMap(TextureMap? colorMap)
    {
        var map = Map(MapRole.Opacity) ?? Map(MapRole.Transparency);
        if (map is null || context.Remember("has alpha", map.Texture, null, () => HasAlpha(map.Texture.Picture)))
            return map;

        // Exporters link the colour map to the opacity by rote, and mean only its alpha.
        return ReferenceEquals(map.Texture, colorMap?.Texture) ? null : Map(MapRole.Opacity) ?? Inverted(map);
    }

    Finish WithMaps(Finish finish)
    {
        var specular = Map(MapRole.Specular);
        var metalness = Map(MapRole.Metalness);
        var roughness = Map(MapRole.Roughness) ?? Inverted(Map(MapRole.Glossiness));
        return finish switch
        {
            Finish.Phong phong when specular is not null => phong with { Specular = Color.White, Map = specular },
            Finish.SpecularGlossiness glossy => glossy with
            {
                Specular = specular is null ? glossy.Specular : Color.White,
                Glossiness = roughness is null ? glossy.Glossiness : 1,
                Map = Inverted(roughness) is { } gloss ? MtlTextures.WithOpacity(specular, gloss, context) : specular,
            },
            Finish.MetallicRoughness metal => metal with
            {
                Metallic = metalness is null ? metal.Metallic : 1,
                Roughness = roughness is null ? metal.Roughness : 1,
                Map = MtlTextures.Packed(roughness, metalness, context),
            },
            _ => finish,
        };
    }

    Material WithLayerMaps(Material material)
    {
        if (Map(MapRole.Clearcoat) is { } coat)
            material = material with { Clearcoat = new(1, material.Clearcoat?.Roughness ?? 0) { StrengthMap = coat } };
        if (material.Clearcoat is { } varnish && Map(MapRole.ClearcoatRoughness) is { } roughness)
            material = material with { Clearcoat = varnish with { Roughness = 1, RoughnessMap = roughness } };
        if (Map(MapRole.Transmission) is { } transmission)
            material = material with { Transmission = new(1) { Map = transmission } };
        if (material.Sheen is { } sheen && Map(MapRole.SheenColor) is { } tint)
            material = material with { Sheen = sheen with { Color = Color.White, ColorMap = tint } };
        return material;
    }

    TextureMap? Map(MapRole role) =>
        draft.Maps.TryGetValue(role, out var map) && textures[map.Image] is { } texture ? map.Place(texture) : null;

    TextureMap? Inverted(TextureMap? map) => map is null ? null : map with
    {
        Texture = context.Remember("inverse", map.Texture, null, () =>
        {
            var picture = map.Texture.Picture;
            context.SpendTexturePixels((long)picture.Width * picture.Height);
            var pixels = picture.Pixels.Map(p => new Rgba((byte)(255 - p.R), (byte)(255 - p.G), (byte)(255 - p.B)));
            return new Texture(new Picture(pixels));
        }),
    };

    static bool HasAlpha(Picture picture) => Array.Exists(picture.Pixels.ToArray(), pixel => pixel.A < 255);
}

using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;
using SourceMaterial = SharpGLTF.Schema2.Material;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>The materials that a file draws with, each with the two sets of texture coordinates it reads.</summary>
sealed class GltfMaterials
{
    /// <summary>The specification's own, for a primitive that names none.</summary>
    static readonly Material Unnamed = new()
    {
        Finish = new Finish.MetallicRoughness(1, 1),
        AlphaMode = AlphaMode.Opaque,
        SingleSided = true,
    };

    readonly Dictionary<SourceMaterial, (Material, (int, int))> converted;

    public GltfMaterials(IReadOnlyList<SourceMaterial> used, GltfFile file, ReadContext context)
    {
        var textures = GltfTextures.Decode(used.SelectMany(Mapped).Select(c => c.Texture.LogicalIndex), file, context);
        var places = file.Json.ItemsOf("materials");
        converted = used.ToDictionary(source => source, source =>
        {
            int[] sets = [.. Mapped(source).Select(TexCoordSet).Distinct().Order()];
            if (sets.Length > 2)
                places[source.LogicalIndex].Warn(context, "only two sets of texture coordinates are used");
            var pair = sets is [] or [.., <= 1] ? (0, 1) : (sets[0], sets[Math.Min(1, sets.Length - 1)]);
            return (new Conversion(source, textures, pair.Item1).ToMaterial(), pair);
        });
    }

    public (Material Material, (int First, int Second) TexCoordSets) Of(SourceMaterial? source) =>
        source is null ? (Unnamed, (0, 1)) : converted[source];

    /// <summary>The channels with a texture, less the fallback of a specular-glossiness material.</summary>
    static IEnumerable<MaterialChannel> Mapped(SourceMaterial source) => source.Channels.Where(channel =>
        channel.Texture is not null && !(channel.Key is "BaseColor" or "MetallicRoughness" && IsGlossy(source)));

    static bool IsGlossy(SourceMaterial source) => !source.Unlit && source.FindChannel("Diffuse") is not null;

    static int TexCoordSet(MaterialChannel channel) =>
        channel.TextureTransform?.TextureCoordinateOverride ?? channel.TextureCoordinate;

    sealed class Conversion(SourceMaterial source, IReadOnlyDictionary<int, Texture> textures, int firstSet)
    {
        public Material ToMaterial()
        {
            string body = IsGlossy(source) ? "Diffuse" : "BaseColor";
            var material = new Material
            {
                Name = source.Name ?? "",
                Color = ColorOf(body, Color.White),
                ColorMap = Map(body),
                Finish = new Finish.Unlit(),
                AlphaMode = source.Alpha switch
                {
                    SharpGLTF.Schema2.AlphaMode.MASK => AlphaMode.Mask,
                    SharpGLTF.Schema2.AlphaMode.BLEND => AlphaMode.Blend,
                    _ => AlphaMode.Opaque,
                },
                AlphaCutoff = source.AlphaCutoff,
                SingleSided = !source.DoubleSided,
            };
            return source.Unlit ? material : Lit(material);
        }

        Material Lit(Material material) => material with
        {
            Finish = IsGlossy(source) ? Glossy() : Metallic(),
            Emission = HasLostMap("Emissive")
                ? Color.Black
                : ColorOf("Emissive", Color.Black) * Factor("Emissive", "EmissiveStrength", 1),
            EmissionMap = Map("Emissive"),
            NormalMap = Map("Normal"),
            NormalScale = Factor("Normal", "NormalScale", 1),
            OcclusionMap = Map("Occlusion"),
            OcclusionStrength = Share("Occlusion", "OcclusionStrength", 1),
            Clearcoat = Share("ClearCoat", "ClearCoatFactor", 0) is > 0 and var strength
                ? new(strength, Share("ClearCoatRoughness", "RoughnessFactor", 0))
                {
                    StrengthMap = Map("ClearCoat"),
                    RoughnessMap = Map("ClearCoatRoughness"),
                    NormalMap = Map("ClearCoatNormal"),
                }
                : null,
        };

        Finish.MetallicRoughness Metallic()
        {
            const string Key = "MetallicRoughness";
            return new(Share(Key, "MetallicFactor", 1), Share(Key, "RoughnessFactor", 1)) { Map = Map(Key) };
        }

        Finish.SpecularGlossiness Glossy()
        {
            const string Key = "SpecularGlossiness";
            return new(ColorOf(Key, Color.White), Share(Key, "GlossinessFactor", 1)) { Map = Map(Key) };
        }

        /// <summary>Without its image an emissive factor, which is mostly white, would flood the surface.</summary>
        bool HasLostMap(string key) => source.FindChannel(key)?.Texture is not null && Map(key) is null;

        IEnumerable<IMaterialParameter> Parameters(string key) => source.FindChannel(key)?.Parameters ?? [];

        double Factor(string key, string name, double usual) =>
            Parameters(key).FirstOrDefault(p => p.Name == name)?.Value is float value ? value : usual;

        double Share(string key, string name, double usual) => Math.Clamp(Factor(key, name, usual), 0, 1);

        Color ColorOf(string key, Color usual) =>
            Parameters(key).FirstOrDefault(p => p.Value is not float)?.Value switch
            {
                Vector3 rgb => new(rgb.X, rgb.Y, rgb.Z),
                Vector4 rgba => new(rgba.X, rgba.Y, rgba.Z, rgba.W),
                _ => usual,
            };

        TextureMap? Map(string key) =>
            source.FindChannel(key) is { Texture: not null } channel
            && textures.TryGetValue(channel.Texture.LogicalIndex, out var texture)
                ? GltfTextures.Lay(texture, channel) with { TexCoordSet = TexCoordSet(channel) == firstSet ? 0 : 1 }
                : null;
    }
}

using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Which versions and extensions of glTF can be read.</summary>
static class GltfExtensions
{
    static readonly ImmutableArray<string> Supported =
    [
        "EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "EXT_texture_webp", "KHR_animation_pointer",
        "KHR_draco_mesh_compression", "KHR_lights_punctual", "KHR_materials_anisotropy", "KHR_materials_clearcoat",
        "KHR_materials_dispersion", "KHR_materials_emissive_strength", "KHR_materials_ior", "KHR_materials_iridescence",
        "KHR_materials_pbrSpecularGlossiness", "KHR_materials_sheen", "KHR_materials_specular",
        "KHR_materials_transmission", "KHR_materials_unlit", "KHR_materials_variants", "KHR_materials_volume",
        "KHR_mesh_quantization", "KHR_meshopt_compression", "KHR_node_visibility", "KHR_texture_basisu",
        "KHR_texture_transform", "MSFT_texture_dds",
    ];

    /// <summary>These say nothing about how a model looks.</summary>
    static readonly ImmutableArray<string> Metadata =
        ["KHR_node_hoverability", "KHR_node_selectability", "KHR_xmp", "KHR_xmp_json_ld"];

    /// <summary>Unless these are required, each texture has the same image in a format that can be read.</summary>
    static readonly ImmutableArray<string> OtherImageFormats = ["EXT_texture_astc", "EXT_texture_avif"];

    public static JsonPlace? Extension(this JsonPlace place, string name) => place["extensions"]?[name];

    public static void Check(JsonPlace json, ReadContext context)
    {
        var asset = json["asset"] ?? throw json.Fail("not a glTF file, which has the key 'asset'");
        if (asset["version"] is { } version && version.Raw.TrimStart((byte)'"') is not [(byte)'2', ..])
            throw version.Fail($"only version 2 of glTF can be read, not version {version.Element}");
        if (asset["minVersion"] is { } least && least.Element.ToString() is not ("2.0" or "2" or "1.0") and var needed)
            least.Warn(context, $"the file needs glTF {Wording.Quote(needed)}, but is read as 2.0");

        IEnumerable<JsonPlace> Lacking(string key) =>
            json.ItemsOf(key).Where(name => !Supported.Contains(name.Text()) && !Metadata.Contains(name.Text()));
        if (Lacking("extensionsRequired").FirstOrDefault() is { } required)
            throw required.Fail(
                $"the model needs the extension {Wording.Quote(required.Text())}, which is not supported");
        foreach (var name in Lacking("extensionsUsed").Where(name => !OtherImageFormats.Contains(name.Text())))
            context.Warn($"the extension {Wording.Quote(name.Text())} is not supported and is ignored");
    }
}

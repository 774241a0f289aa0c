using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Which versions and extensions of glTF can be read.</summary>
static class GltfExtensions
{
    static readonly ImmutableHashSet<string> Known =
    [
        "EXT_mesh_gpu_instancing", "EXT_texture_webp", "KHR_lights_punctual", "KHR_materials_clearcoat",
        "KHR_materials_emissive_strength", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_unlit",
        "KHR_mesh_quantization", "KHR_node_visibility", "KHR_texture_transform",
        "KHR_materials_transmission", "KHR_materials_volume", "KHR_materials_ior", "KHR_materials_dispersion",
        "KHR_materials_sheen", "KHR_materials_specular", "KHR_materials_iridescence", "KHR_materials_anisotropy",
    ];

    /// <summary>These say nothing about how a model looks.</summary>
    static readonly ImmutableHashSet<string> Metadata = ["KHR_xmp", "KHR_xmp_json_ld"];

    public static bool IsKnown(string name) => Known.Contains(name);

    public static JsonPlace? Extension(this JsonPlace place, string name) => place["extensions"]?[name];

    public static void Check(JsonPlace json, ReadContext context)
    {
        var asset = json["asset"] ?? throw json.Fail("not a glTF file, which has the key 'asset'");
        if (asset["version"] is { } version && version.Raw.TrimStart((byte)'"') is not [(byte)'2', ..])
            throw version.Fail($"only version 2 of glTF can be read, not version {version.Element}");

        IEnumerable<JsonPlace> Lacking(string key) =>
            json.ItemsOf(key).Where(name => !IsKnown(name.Text()) && !Metadata.Contains(name.Text()));
        if (Lacking("extensionsRequired").FirstOrDefault() is { } required)
            throw required.Fail(
                $"the model needs the extension {Wording.Quote(required.Text())}, which is not supported");
        foreach (var name in Lacking("extensionsUsed"))
            context.Warn($"the extension {Wording.Quote(name.Text())} is not supported and is ignored");
    }
}

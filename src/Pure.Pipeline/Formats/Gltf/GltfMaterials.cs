using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>The materials that a file draws with. Each is known by its place, and the default by null.</summary>
sealed class GltfMaterials
{
    readonly Dictionary<GltfProperties, GltfMapping> mappings;
    readonly Dictionary<GltfProperties, Material> atRest = [];
    readonly Dictionary<JsonPlace, TextureMap?> textures = [];

    /// <summary>Finds what the materials need. That is enough to read meshes, so those need not wait.</summary>
    public GltfMaterials(IEnumerable<JsonPlace?> used) =>
        mappings = used.Select(place => new GltfProperties(place)).Distinct()
            .ToDictionary(material => material, material => new GltfMapping(material));

    public GltfMapping MappingOf(JsonPlace? place) => mappings[new(place)];

    /// <summary>The material at rest, once the textures are loaded; null if it is not drawn.</summary>
    public Material? Of(JsonPlace? place) => atRest.GetValueOrDefault(new(place));

    public void LoadTextures(GltfFile file, ReadContext context)
    {
        JsonPlace[] references = [.. mappings.Values.SelectMany(each => each.Textures).Select(each => each.Json!)];
        foreach (var (reference, map) in references.Zip(new GltfTextures(file, context).Load(references)))
            textures[reference] = map;
        foreach (var (material, mapping) in mappings)
        {
            if (mapping.HasTooManySets)
                material.Json!.Warn(context, $"maps beyond {GltfMapping.MostSets} sets of coordinates are left out");
            atRest[material] = Read(material);
        }
    }

    public Material Read(GltfProperties material)
    {
        var mapping = MappingOf(material.Json);
        TextureMap? Lay(GltfProperties reference) =>
            textures[reference.Json!] is { } map && mapping.SetOf(reference) is { } set
                ? map with { TexCoordSet = set, Transform = GltfTextures.TransformOf(reference) }
                : null;
        return new GltfMaterial(material, Lay).Read();
    }
}

using Pure.Pipeline.Internal.Formats.Reading;
using SourceMaterial = SharpGLTF.Schema2.Material;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>The materials that a file draws with, each with the two sets of texture coordinates it reads.</summary>
sealed class GltfMaterials
{
    readonly Dictionary<SourceMaterial, (Material, (int, int))> converted;

    public GltfMaterials(IReadOnlyList<SourceMaterial> used, GltfFile file, ReadContext context)
    {
        var places = file.Json.ItemsOf("materials");
        List<GltfProperties> Mapped(SourceMaterial source) => GltfMaterial.TexturesOf(new(places[source.LogicalIndex]));
        static int IndexOf(GltfProperties reference) => reference.Json!.Required("index").Whole();
        var textures = GltfTextures.Decode(used.SelectMany(Mapped).Select(IndexOf), file, context);
        converted = used.ToDictionary(source => source, source =>
        {
            int[] sets = [.. Mapped(source).Select(GltfTextures.TexCoordSet).Distinct().Order()];
            if (sets.Length > 2)
                places[source.LogicalIndex].Warn(context, "only two sets of texture coordinates are used");
            var pair = sets is [] or [.., <= 1] ? (0, 1) : (sets[0], sets[Math.Min(1, sets.Length - 1)]);
            TextureMap? Lay(GltfProperties reference) => textures.TryGetValue(IndexOf(reference), out var texture)
                ? GltfTextures.Lay(texture, reference, file.Json) with
                {
                    TexCoordSet = GltfTextures.TexCoordSet(reference) == pair.Item1 ? 0 : 1,
                }
                : null;
            return (new GltfMaterial(new(places[source.LogicalIndex]), Lay).Read(), pair);
        });
    }

    public (Material Material, (int First, int Second) TexCoordSets) Of(SourceMaterial? source) =>
        source is null ? (new GltfMaterial(default, _ => null).Read(), (0, 1)) : converted[source];
}

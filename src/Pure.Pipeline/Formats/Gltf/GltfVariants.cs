using System.Globalization;
using Pure.Pipeline.Internal.Formats.Json;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>KHR_materials_variants: named choices, under each of which a primitive may have another material.</summary>
sealed class GltfVariants
{
    const string Extension = "KHR_materials_variants";

    readonly JsonPlace[] materials;
    readonly int? chosen;

    public GltfVariants(JsonPlace json, string? wanted)
    {
        materials = json.ItemsOf("materials");
        Names = [.. (json.Extension(Extension)?.ItemsOf("variants") ?? []).Select(variant => variant.Name)];
        chosen = wanted is null ? null : Find(wanted);
    }

    public ImmutableArray<string> Names { get; }

    /// <summary>The material of a primitive under the chosen variant, or null for the default.</summary>
    public JsonPlace? MaterialOf(JsonPlace primitive)
    {
        var mappings = chosen is null ? [] : primitive.Extension(Extension)?.ItemsOf("mappings") ?? [];
        var mapping = Array.Find(mappings, each => each.ItemsOf("variants").Any(index => index.Whole() == chosen));
        return (mapping ?? primitive)["material"]?.ItemOf(materials, "material");
    }

    /// <summary>The variant with this name, else at this index, else with the name in another case.</summary>
    int Find(string wanted)
    {
        int numbered = int.TryParse(wanted, CultureInfo.InvariantCulture, out int index) ? index : -1;
        int[] candidates = [Names.IndexOf(wanted), numbered, Names.IndexOf(wanted, StringComparer.OrdinalIgnoreCase)];
        if (Array.FindAll(candidates, each => (uint)each < Names.Length) is [var best, ..])
            return best;
        string known = Names.IsEmpty ? "none" : string.Join(", ", Names.Select((n, i) => $"{i} {Wording.Quote(n)}"));
        throw new BadFileException($"there is no variant {Wording.Quote(wanted)}; the file has {known}");
    }
}

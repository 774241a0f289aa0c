namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>What a material asks of the meshes that it is laid on.</summary>
sealed class GltfMapping
{
    /// <summary>The sets of texture coordinates that a mesh can hold.</summary>
    public const int MostSets = 3;

    /// <summary>The file's number for each of the mesh's sets.</summary>
    readonly int[] sets;

    public GltfMapping(GltfProperties material)
    {
        Textures = GltfMaterial.TexturesOf(material);
        int[] used = [.. Textures.Select(FileSetOf).Distinct()];
        HasTooManySets = used.Length > MostSets;
        sets = [.. used.Union(Enumerable.Range(0, MostSets)).Take(MostSets).Order()];

        var bumps = Textures.Find(texture => texture.Json!.Key is "normalTexture" or "clearcoatNormalTexture");
        var anisotropy = material.Extension("KHR_materials_anisotropy");
        TangentSet = bumps.Exists ? SetOf(bumps)
            : anisotropy["anisotropyTexture"].Exists ? SetOf(anisotropy["anisotropyTexture"])
            : anisotropy.Exists ? 0
            : null;
    }

    /// <summary>The material's references to textures.</summary>
    public List<GltfProperties> Textures { get; }

    public bool HasTooManySets { get; }

    /// <summary>If the material needs tangents, the mesh's set of texture coordinates that they follow.</summary>
    public int? TangentSet { get; }

    /// <summary>The attribute of a primitive that fills one of the mesh's sets.</summary>
    public string AttributeOf(int set) => $"TEXCOORD_{sets[set]}";

    /// <summary>The mesh's set for a reference to a texture, if there was room for it.</summary>
    public int? SetOf(GltfProperties texture) =>
        Array.IndexOf(sets, FileSetOf(texture)) is >= 0 and var set ? set : null;

    static int FileSetOf(GltfProperties texture) =>
        (texture.Extension("KHR_texture_transform").Json?["texCoord"] ?? texture.Json!["texCoord"])?.Whole() ?? 0;
}

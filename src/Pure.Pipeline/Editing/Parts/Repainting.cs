namespace Pure.Pipeline.Internal.Editing.Parts;

/// <summary>
/// Gives instances one colour in place of their materials', their textures' and their meshes'. A mesh or material
/// that was shared stays shared.
/// </summary>
sealed class Repainting(Color color)
{
    readonly Dictionary<Mesh, Mesh> meshes = new(ReferenceEqualityComparer.Instance);
    readonly Dictionary<Material, Material> materials = new(ReferenceEqualityComparer.Instance);

    public Instance Apply(Instance instance)
    {
        var (mesh, material, _) = instance;
        if (!meshes.TryGetValue(mesh, out var plain))
        {
            plain = mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty ? mesh : mesh with { Colors = [], FaceColors = [] };
            meshes[mesh] = plain;
        }

        if (!materials.TryGetValue(material, out var painted))
        {
            painted = material with { Color = color, ColorMap = null, Ambient = null, AlphaMode = AlphaMode.Auto };
            materials[material] = painted;
        }

        return instance with { Mesh = plain, Material = painted };
    }
}

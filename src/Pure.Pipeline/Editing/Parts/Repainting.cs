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
        if (!meshes.ContainsKey(mesh))
        {
            bool isPlain = mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty;
            meshes[mesh] = isPlain ? mesh : mesh with { Colors = [], FaceColors = [] };
        }

        if (!materials.ContainsKey(material))
        {
            materials[material] =
                material with { Color = color, ColorMap = null, Ambient = null, AlphaMode = AlphaMode.Auto };
        }

        return instance with { Mesh = meshes[mesh], Material = materials[material] };
    }
}

namespace Pure.Pipeline.Internal.Shading;

/// <summary>One worker's shader variants, each made when a surface first needs it.</summary>
sealed class ShaderVariants(ShadingSetup setup)
{
    readonly Dictionary<Material, ShaderVariant?[,]> known = new(ReferenceEqualityComparer.Instance);

    public ShaderVariant For(Material material, Mesh mesh)
    {
        bool isTinted = !mesh.Colors.IsEmpty || !mesh.FaceColors.IsEmpty;
        bool hasNormals = mesh.Topology == Topology.Polygons || !mesh.Normals.IsEmpty;
        if (!known.TryGetValue(material, out var variants))
        {
            variants = new ShaderVariant?[2, 2];
            known.Add(material, variants);
        }

        ref var variant = ref variants[isTinted ? 1 : 0, hasNormals ? 1 : 0];
        variant ??= new(setup, material, isTinted, hasNormals);
        return variant;
    }
}

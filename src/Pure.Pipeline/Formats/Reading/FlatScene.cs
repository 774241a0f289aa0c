namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>The scene of a format that has meshes but no graph.</summary>
static class FlatScene
{
    /// <summary>A node that draws a mesh in the file's own coordinates.</summary>
    public static Node Place(Mesh mesh, Material? material, LocalOrigin origin, ReadContext context)
    {
        bool hasColors = !mesh.Colors.IsEmpty || !mesh.FaceColors.IsEmpty;
        if (material is null && hasColors)
            material = new() { AlphaMode = FileColors.AreOpaque(mesh) ? AlphaMode.Auto : AlphaMode.Blend };
        return new(mesh.WithoutNonFinite(context), material) { Transform = origin.Transform };
    }

    /// <summary>A scene of those nodes whose meshes have faces left, of which there must be one.</summary>
    public static Scene Of(params Node[] nodes) =>
        Array.FindAll(nodes, node => node.Mesh!.FaceCount > 0) is [_, ..] drawn
            ? new(drawn)
            : throw new BadFileException("no face has enough corners with finite coordinates to be drawn");
}

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// The rules that tie a mesh's lists together, which <c>init</c> accessors cannot check one at a time.
/// </summary>
static class MeshCheck
{
    public static string? FindFault(Mesh mesh) =>
        IndexFault(mesh)
        ?? LengthFault(nameof(mesh.Normals), mesh.Normals.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.Tangents), mesh.Tangents.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.TexCoords), mesh.TexCoords.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.SecondTexCoords), mesh.SecondTexCoords.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.ThirdTexCoords), mesh.ThirdTexCoords.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.Colors), mesh.Colors.Length, mesh.Positions.Length)
        ?? LengthFault(nameof(mesh.FaceColors), mesh.FaceColors.Length, mesh.FaceCount)
        ?? LengthFault(nameof(mesh.SmoothingGroups), mesh.SmoothingGroups.Length, mesh.FaceCount)
        ?? LengthFault(nameof(mesh.SolidFaces), mesh.SolidFaces.Length, mesh.FaceCount)
        ?? LengthFault(nameof(mesh.CutFaces), mesh.CutFaces.Length, mesh.FaceCount);

    static string? IndexFault(Mesh mesh)
    {
        var indices = mesh.Indices.AsSpan();
        int stray = mesh.Positions.IsEmpty
            ? (indices.IsEmpty ? -1 : 0)
            : indices.IndexOfAnyExceptInRange(0, mesh.Positions.Length - 1);
        if (stray >= 0)
            return $"index {stray} names vertex {indices[stray]} of {mesh.Positions.Length}";
        if (mesh.FaceSizes.AsSpan().IndexOfAnyExceptInRange(3, int.MaxValue) is >= 0 and var face)
            return $"polygon {face} has fewer than 3 corners";

        long needed = mesh.Topology switch
        {
            Topology.Points => mesh.FaceCount,
            Topology.Lines => 2L * mesh.FaceCount,
            _ => mesh.FaceSizes.IsEmpty ? 3L * mesh.FaceCount : mesh.FaceSizes.Sum(size => (long)size),
        };
        return needed == indices.Length ? null : $"it has {indices.Length} indices where its faces take {needed}";
    }

    static string? LengthFault(string name, int length, int needed) =>
        length == 0 || length == needed ? null : $"{name} has {length} entries, not {needed}";
}

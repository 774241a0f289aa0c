namespace Pure.Pipeline.Internal.Solids.Tessellation;

/// <summary>The faces that together enclose a solid, or one of its voids.</summary>
static class Shell
{
    /// <summary>The volume within, by the divergence theorem. It is negative if the faces look inwards.</summary>
    public static double SignedVolume(IEnumerable<FaceMesh> faces)
    {
        Point3? apex = null;
        double sixfold = 0;
        foreach (var (positions, _, indices) in faces)
        {
            for (int i = 0; i < indices.Length; i += 3)
            {
                var corner = positions[indices[i]];
                apex ??= corner;
                var normal = (positions[indices[i + 1]] - corner).Cross(positions[indices[i + 2]] - corner);
                sixfold += (corner - apex.Value).Dot(normal);
            }
        }

        return sixfold / 6;
    }
}

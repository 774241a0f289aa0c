namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// An arbitrary but fixed order of surfaces by their content. Strokes come before faces. Paint comes before shape, so
/// that two coincident walls do not mingle. Only surfaces that look exactly alike fall back on their index.
/// </summary>
readonly record struct TieRank(bool IsStroke, Material Material, Color? FaceColor, ulong Shape, SurfaceId Surface)
{
    ulong Paint =>
        (FaceColor is { } color ? Material.Fingerprint.AndFloats(color) : Material.Fingerprint.And(0UL)).Value;

    public static TieRank Of(SurfaceId surface, EyeScene eye)
    {
        var (mesh, material, transform) = eye.Instances[surface.Instance];
        var vertices = mesh.Triangulation.VerticesOf(surface.Triangle);
        var shape = default(Fingerprint)
            .AndDoubles(transform).AndDoubles(mesh.Triangulation.FaceCenter(mesh, surface.Triangle));
        for (int corner = 0; corner < 3; corner++)
        {
            int vertex = vertices[corner];
            shape = With(shape, mesh.Positions, vertex);

            // A cloud's normals are never generated, which spares it a table of ranks.
            shape = mesh.Topology == Topology.Points
                ? With(shape, mesh.Normals, vertex)
                : shape.And(mesh.CornerNormals().Corner(mesh.Meshlets().RankOf(surface.Triangle), corner));
            shape = With(With(shape, mesh.Colors, vertex), mesh.Tangents, vertex);
            shape = With(With(shape, mesh.TexCoords, vertex), mesh.SecondTexCoords, vertex);
            if (!mesh.ThirdTexCoords.IsEmpty)
                shape = shape.AndFloats(mesh.ThirdTexCoords[vertex]);
        }

        Color? faceColor = mesh.FaceColors.IsEmpty ? null : mesh.FaceColors[mesh.FaceOf(surface.Triangle)];
        return new(mesh.Topology != Topology.Polygons, material, faceColor, shape.Value, surface);
    }

    public bool Beats(in TieRank other)
    {
        if (IsStroke != other.IsStroke)
            return IsStroke;

        // A material's digest reads all its textures, and most ties are within one material.
        bool isSamePaint = ReferenceEquals(Material, other.Material) && FaceColor == other.FaceColor;
        if (!isSamePaint && Paint != other.Paint)
            return Paint > other.Paint;
        return (Shape, other.Surface.Instance, other.Surface.Triangle)
            .CompareTo((other.Shape, Surface.Instance, Surface.Triangle)) > 0;
    }

    static Fingerprint With<T>(Fingerprint print, ImmutableArray<T> values, int index) where T : unmanaged =>
        values.IsEmpty ? print.And(0UL) : print.AndFloats(values[index]);
}

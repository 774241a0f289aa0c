using Pure.Pipeline.Internal.Formats.ThreeMf;
using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Stages.Project;

/// <summary>
/// An arbitrary but fixed order of surfaces by their content. Strokes come before faces. Paint comes before shape, so
/// that two coincident walls do not mingle. Only surfaces that look exactly alike fall back on their index.
/// </summary>
readonly record struct TieRank(bool IsStroke, ulong Paint, ulong Shape, SurfaceId Surface)
{
    public static TieRank Of(SurfaceId surface, EyeScene eye)
    {
        var (mesh, material, transform) = eye.Instances[surface.Instance];
        var (face, place) = (mesh.FaceOf(surface.Triangle), mesh.Meshlets().PlaceOf(surface.Triangle));
        var paint = With(material.Fingerprint, mesh.FaceColors, face);
        var shape = default(Fingerprint).And(transform).And(mesh.Triangulation.FaceCenter(mesh, surface.Triangle));
        for (int corner = 0; corner < 3; corner++)
        {
            int vertex = mesh.Triangulation.Vertices[3 * surface.Triangle + corner];
            shape = With(shape, mesh.Positions, vertex).And(mesh.CornerNormals().Corner(place, corner));
            shape = With(With(shape, mesh.Colors, vertex), mesh.Tangents, vertex);
            shape = With(With(shape, mesh.TexCoords, vertex), mesh.SecondTexCoords, vertex);
        }

        return new(mesh.Topology != Topology.Polygons, paint.Value, shape.Value, surface);
    }

    public bool Beats(in TieRank other) =>
        (IsStroke, Paint, Shape, other.Surface.Instance, other.Surface.Triangle)
            .CompareTo((other.IsStroke, other.Paint, other.Shape, Surface.Instance, Surface.Triangle)) > 0;

    static Fingerprint With<T>(Fingerprint print, ImmutableArray<T> values, int index) where T : unmanaged =>
        values.IsEmpty ? print.And(0UL) : print.And(values[index]);
}

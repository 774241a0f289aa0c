using System.Numerics;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Shading;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Fills in a record with what only some styles need: texture coordinates, colours, tangents and light.
/// </summary>
sealed class CornerValues(ShadingPlan plan, Arena arena)
{
    readonly SurfaceBatch corners = new(arena) { Count = 3 * Lanes.Count };
    SurfaceStyle? cornerStyle;

    [MethodImpl(Kernel)]
    public void Fill(PackRecord record, in PlacedMesh placed, int first, SurfaceStyle style, Floats sides)
    {
        var mesh = placed.Mesh;
        for (int lane = 0; lane < Math.Min(Lanes.Count, placed.Clusters.Count - first); lane++)
        {
            int triangle = placed.Clusters.TriangleAt(first + lane);
            var vertices = mesh.Triangulation.Vertices.AsSpan(3 * triangle, 3);
            for (int set = 0; set < style.TexCoordSets; set++)
            {
                CopyTexCoords(
                    record.For(lane), set == 0 || mesh.SecondTexCoords.IsEmpty ? mesh.TexCoords : mesh.SecondTexCoords,
                    vertices, set);
            }
            if (style.IsTinted)
                CopyColors(record.For(lane), mesh, triangle, vertices);
            if (style.Material.BumpMap is { } map)
                FindTangents(record.For(lane), placed, vertices, map, sides[lane]);
        }

        if (style.IsLitAtCorners)
            Light(record, placed, first, style, sides);
    }

    [MethodImpl(Inline)]
    static void CopyTexCoords(PackRecord record, ImmutableArray<Vector2> texCoords, ReadOnlySpan<int> vertices, int set)
    {
        for (int corner = 0; corner < 3; corner++)
        {
            var place = texCoords.IsEmpty ? default : texCoords[vertices[corner]];
            record.Value(Channel.TexCoords + 2 * set, corner) = place.X;
            record.Value(Channel.TexCoords + 2 * set + 1, corner) = place.Y;
        }
    }

    [MethodImpl(Inline)]
    static void CopyColors(PackRecord record, Mesh mesh, int triangle, ReadOnlySpan<int> vertices)
    {
        var face = mesh.FaceColors.IsEmpty ? Color.White : mesh.FaceColors[mesh.FaceOf(triangle)];
        for (int corner = 0; corner < 3; corner++)
        {
            var color = mesh.Colors.IsEmpty ? face : face * mesh.Colors[vertices[corner]];
            record.Triple(Channel.Tint, corner).Set(0, color.Rgb);
            record.Value(Channel.Tint + 3, corner) = color.A;
        }
    }

    /// <summary>
    /// Uses the mesh's tangents where it has them, and otherwise the way the map runs across the triangle.
    /// </summary>
    [MethodImpl(Kernel)]
    static void FindTangents(
        PackRecord record, in PlacedMesh placed, ReadOnlySpan<int> vertices, TextureMap map, float side)
    {
        var (right, up) = MapAxes(record, map);
        for (int corner = 0; corner < 3; corner++)
        {
            var (tangent, bitangent) = (right * side, up * side);
            var given = placed.Mesh.Tangents.IsEmpty ? default : placed.Mesh.Tangents[vertices[corner]];
            var along = placed.Transform.Apply(Vec3.From(given.AsVector3())).Normalized();
            if (along is { IsFinite: true, Length: > 0 })
            {
                var normal = Vec3.From(record.Triple(Channel.Normal, corner).Get(0)).Normalized();
                tangent = along * side;
                bitangent = normal.Cross(along) * (given.W < 0 ? -placed.Handedness : placed.Handedness);
            }

            record.Triple(Channel.Tangent, corner).Set(0, tangent.ToVector3());
            record.Triple(Channel.Bitangent, corner).Set(0, bitangent.ToVector3());
        }
    }

    /// <summary>The directions on a triangle of right and up in a map's image.</summary>
    static (Vec3 Right, Vec3 Up) MapAxes(PackRecord record, TextureMap map)
    {
        var (channel, matrix) = (Channel.TexCoords + (map.TexCoordSet == 1 ? 2 : 0), map.Transform);
        (Vec3 Edge, double U, double V) StepTo(int corner)
        {
            double s = record.Value(channel, corner) - record.Value(channel, 0);
            double t = record.Value(channel + 1, corner) - record.Value(channel + 1, 0);
            var edge = record.Triple(Channel.Position, corner).Get(0) - record.Triple(Channel.Position, 0).Get(0);
            return (Vec3.From(edge), s * matrix.M11 + t * matrix.M21, s * matrix.M12 + t * matrix.M22);
        }

        var (b, c) = (StepTo(1), StepTo(2));
        double sign = b.U * c.V < c.U * b.V ? -1 : 1;
        var (right, up) = (b.Edge * c.V - c.Edge * b.V, b.Edge * c.U - c.Edge * b.U);
        return (right.Normalized() * sign, up.Normalized() * sign);
    }

    [MethodImpl(Kernel)]
    void Light(PackRecord record, in PlacedMesh placed, int first, SurfaceStyle style, Floats sides)
    {
        if (style != cornerStyle)
        {
            (cornerStyle = style).Begin(corners);
            for (var slope = Channel.TexSlopes; slope < Channel.Base; slope++)
                corners.Fill(slope, 0);
        }

        for (int corner = 0; corner < 3; corner++)
        {
            for (var channel = Channel.Position; channel < Channel.Diffuse; channel++)
                corners[channel].Store(corner * Lanes.Count, record.Values(channel, corner).Load(0));
        }

        if (plan.Look.Shading == ShadingMode.Flat && !placed.DrawsStrokes)
            MoveToFaceCenters(placed, first, sides);
        style.LightCorners(corners);
        for (int corner = 0; corner < 3; corner++)
        {
            record.Triple(Channel.Diffuse, corner)[0] = corners.Diffuse[corner * Lanes.Count];
            record.Triple(Channel.Specular, corner)[0] = corners.Specular[corner * Lanes.Count];
            record.Triple(Channel.Normal, corner)[0] = corners.Normal[corner * Lanes.Count];
        }
    }

    void MoveToFaceCenters(in PlacedMesh placed, int first, Floats sides)
    {
        var (mesh, faces) = (placed.Mesh, placed.Mesh.Triangulation);
        for (int lane = 0; lane < Math.Min(Lanes.Count, placed.Clusters.Count - first); lane++)
        {
            int triangle = placed.Clusters.TriangleAt(first + lane);
            var center = placed.Transform.Apply(Point3.Origin + faces.FaceCenter(mesh, triangle));
            var normal = placed.Transform.ApplyToNormal(faces.FaceNormal(mesh, triangle)) * sides[lane];
            for (int at = lane; at < corners.Count; at += Lanes.Count)
            {
                corners.Position.Set(at, center.ToVector3());
                corners.Normal.Set(at, normal.ToVector3());
            }
        }
    }
}

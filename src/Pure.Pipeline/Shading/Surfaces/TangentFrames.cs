using System.Numerics;
using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Solids;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>Finds the tangents and bitangents at a triangle's corners.</summary>
static class TangentFrames
{
    /// <summary>
    /// Uses the mesh's tangents where it has them, and otherwise the way a map runs across the triangle. Positions,
    /// normals and texture coordinates must be filled in.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Fill(
        CornerAttributes corners, in PlacedMesh placed, ReadOnlySpan<int> vertices, TextureMap? map, float side)
    {
        var (right, up) = MapAxes(corners, map);
        for (int corner = 0; corner < 3; corner++)
        {
            var tangent = right * side;
            var bitangent = up * side;
            var given = placed.Mesh.Tangents.IsEmpty ? default : placed.Mesh.Tangents[vertices[corner]];
            var along = placed.Transform.Apply(Vec3.From(given.AsVector3())).Normalized();
            if (along is { IsFinite: true, Length: > 0 })
            {
                var normal = Vec3.From(corners.Triple(Channel.Normal, corner).Get(0)).Normalized();
                tangent = along * side;
                bitangent = normal.Cross(along) * (given.W < 0 ? -placed.Handedness : placed.Handedness);
            }

            corners.Triple(Channel.Tangent, corner).Set(0, tangent.ToVector3());
            corners.Triple(Channel.Bitangent, corner).Set(0, bitangent.ToVector3());
        }
    }

    /// <summary>The directions on a triangle of right and up in a map's image (Lengyel 2001).</summary>
    static (Vec3 Right, Vec3 Up) MapAxes(CornerAttributes corners, TextureMap? map)
    {
        var channel = Channel.TexCoords + 2 * (map?.TexCoordSet is 1 or 2 ? map.TexCoordSet : 0);
        var matrix = map?.Transform ?? Matrix3x2.Identity;
        (Vec3 Edge, double U, double V) StepTo(int corner)
        {
            double s = corners.Value(channel, corner) - corners.Value(channel, 0);
            double t = corners.Value(channel + 1, corner) - corners.Value(channel + 1, 0);
            var edge = corners.Triple(Channel.Position, corner).Get(0) - corners.Triple(Channel.Position, 0).Get(0);
            return (Vec3.From(edge), s * matrix.M11 + t * matrix.M21, s * matrix.M12 + t * matrix.M22);
        }

        var b = StepTo(1);
        var c = StepTo(2);
        double sign = b.U * c.V < c.U * b.V ? -1 : 1;
        var right = b.Edge * c.V - c.Edge * b.V;
        var up = b.Edge * c.U - c.Edge * b.U;
        return (right.Normalized() * sign, up.Normalized() * sign);
    }
}

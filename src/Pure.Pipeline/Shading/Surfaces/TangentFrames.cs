using System.Numerics;
using Pure.Pipeline.Internal.Shading.Batches;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>Finds the tangents and bitangents at the corners of a triangle in each lane.</summary>
static class TangentFrames
{
    /// <summary>Puts one triangle's tangents from its mesh where <see cref="Complete"/> expects them.</summary>
    [MethodImpl(Inline)]
    public static void ReadGiven(CornerAttributes corners, Mesh mesh, ReadOnlySpan<int> vertices)
    {
        var tangents = mesh.Tangents;
        for (int corner = 0; corner < 3; corner++)
        {
            var given = tangents.IsEmpty ? default : tangents[vertices[corner]];
            corners.Triple(Channel.Tangent, corner).Set(0, given.AsVector3());
            corners.Value(Channel.Bitangent, corner) = given.W;
        }
    }

    /// <summary>
    /// Takes the mesh's tangents to eye space where it has them, and otherwise uses the way that a map runs across the
    /// triangle. Positions, normals and texture coordinates must be filled in.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Complete(CornerAttributes corners, in PlacedMesh placed, TextureMap? map, Floats sides)
    {
        var (right, up) = MapAxes(corners, map);
        for (int corner = 0; corner < 3; corner++)
        {
            var along = placed.DirectionsToEye.Apply(corners.Triple(Channel.Tangent, corner)[0]);
            var isGiven = along.Dot(along) > 0 & along.Dot(along) < float.PositiveInfinity;
            along = along.Normalized();
            var sign = corners.Load(Channel.Bitangent, corner).Sign() * placed.Handedness;
            var across = corners.Triple(Channel.Normal, corner)[0].Normalized().Cross(along) * sign;
            corners.Triple(Channel.Tangent, corner)[0] = Vectors.Select(isGiven, along, right) * sides;
            corners.Triple(Channel.Bitangent, corner)[0] = Vectors.Select(isGiven, across, up * sides);
        }
    }

    /// <summary>The directions on a triangle of right and up in a map's image (Lengyel 2001).</summary>
    [MethodImpl(Kernel)]
    static (Vectors Right, Vectors Up) MapAxes(CornerAttributes corners, TextureMap? map)
    {
        var channel = Channel.TexCoords + 2 * (map?.TexCoordSet is 1 or 2 ? map.TexCoordSet : 0);
        var matrix = map?.Transform ?? Matrix3x2.Identity;
        var b = StepTo(1, corners, channel, matrix);
        var c = StepTo(2, corners, channel, matrix);
        var sign = (b.U * c.V - c.U * b.V).Sign();
        var right = b.Edge * c.V - c.Edge * b.V;
        var up = b.Edge * c.U - c.Edge * b.U;
        return (right.Normalized() * sign, up.Normalized() * sign);
    }

    [MethodImpl(Inline)]
    static (Vectors Edge, Floats U, Floats V) StepTo(
        int corner, CornerAttributes corners, Channel texCoords, in Matrix3x2 matrix)
    {
        // Scaled up, so that the squares of a tiny triangle's products stay within a float's range.
        const float Boost = 1 << 16;
        var s = corners.Load(texCoords, corner) - corners.Load(texCoords, 0);
        var t = corners.Load(texCoords + 1, corner) - corners.Load(texCoords + 1, 0);
        var edge = corners.Triple(Channel.Position, corner)[0] - corners.Triple(Channel.Position, 0)[0];
        return (edge * Of(Boost), MulAdd(s, matrix.M11, t * matrix.M21), MulAdd(s, matrix.M12, t * matrix.M22));
    }
}

using Pure.Pipeline.Internal.Shading.Batches;
using Pure.Pipeline.Internal.Shading.Textures;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Surfaces;

/// <summary>Tangent-space normal mapping, as in section 3.9.3 of glTF 2.0.</summary>
sealed class NormalMap(TextureSampler sampler, float scale)
{
    /// <summary>Tilts some unit normals in place.</summary>
    [MethodImpl(Kernel)]
    public void Tilt(SurfaceBatch batch, ScratchVectors normals)
    {
        sampler.Sample(batch);
        for (int i = 0; i < batch.Count; i += Count)
        {
            var normal = normals[i];
            var tangent = TangentAt(batch, i, normal);
            var square = normal.Cross(tangent);
            var tilt = batch.Triple(Channel.Texel)[i] * Of(2f) - Vectors.Of(Floats.One);
            var up = IsMirrored(batch, i, square).Select(-tilt.Y, tilt.Y);
            normals[i] = (normal * tilt.Z).Plus(tangent, tilt.X * scale).Plus(square, up * scale).Normalized();
        }
    }

    /// <summary>The interpolated tangent, made a unit vector at right angles to a normal (Gram and Schmidt).</summary>
    [MethodImpl(Inline)]
    public static Vectors TangentAt(SurfaceBatch batch, int i, Vectors normal)
    {
        var tangent = batch.Triple(Channel.Tangent)[i];
        return tangent.Plus(normal, -normal.Dot(tangent)).Normalized();
    }

    /// <summary>Where the bitangent points against the cross product of the normal and the tangent.</summary>
    [MethodImpl(Inline)]
    public static Ints IsMirrored(SurfaceBatch batch, int i, Vectors normalCrossTangent) =>
        normalCrossTangent.Dot(batch.Triple(Channel.Bitangent)[i]) < 0;
}

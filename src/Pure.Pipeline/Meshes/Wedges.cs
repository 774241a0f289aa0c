using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>In each lane, what a triangle gives to the normal at one of its corners.</summary>
readonly struct Wedges
{
    /// <summary>Zero if the triangle has no area.</summary>
    public readonly Vectors Normal;

    /// <summary>The triangle's area times its angle at the corner.</summary>
    public readonly Floats Weight;

    [MethodImpl(Inline)]
    public Wedges(Vectors toNext, Vectors toPrevious)
    {
        var across = toNext.Cross(toPrevious);
        var along = toNext.Dot(toPrevious);
        var area = across.Dot(across).Sqrt();
        Normal = across * (area > 0).Keep(1 / area);
        Weight = (area > 0).Keep(area * Angle(along / (area * area + along * along).Sqrt()));
    }

    /// <summary>
    /// A weight that turns normals into whole numbers whose sum over a fan stays below 2²⁴. Those add exactly, and so
    /// to the same in any order.
    /// </summary>
    [MethodImpl(Inline)]
    public static float UnitOf(float heaviest, int count) =>
        (1 << 23) / (Branchless.AtLeast(heaviest, 1e-30f) * count);

    /// <summary>Whether such a sum is long enough for its rounding not to matter.</summary>
    [MethodImpl(Inline)]
    public static bool HasDirection(Vector3 sum) => CornerNormals.Dot(sum, sum) > 1024 * 1024;

    /// <summary>A power of two that brings a mesh's edges to lengths whose products fit in a float.</summary>
    public static float ScaleFor(Mesh mesh) => (float)Math.ScaleB(1, -Math.ILogB(mesh.Bounds.Size.Length + 1e-30));

    /// <summary>The arc cosine, to four places.</summary>
    [MethodImpl(Inline)]
    static Floats Angle(Floats cosine)
    {
        var c = cosine.Abs().AtMost(1);
        var acute = (1 - c).Sqrt() * MulAdd(c, MulAdd(c, MulAdd(c, -0.0187293f, 0.074261f), -0.2121144f), 1.5707288f);
        return (cosine < 0).Select(MathF.PI - acute, acute);
    }
}

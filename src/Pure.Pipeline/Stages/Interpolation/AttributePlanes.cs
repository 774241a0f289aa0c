using System.Numerics;
using Pure.Pipeline.Internal.Shading.Surfaces;
using Pure.Pipeline.Internal.Stages.Clip;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>
/// Attribute set-up for a pack: for each of its triangles, three linear functions of the pixel that are in the ratio
/// of the perspective-correct barycentric coordinates.
/// </summary>
/// <remarks>
/// The functions come from the homogeneous corners with no division (Olano and Greer 1997), so they serve for whatever
/// a cut left of a triangle, even of one that reaches behind the eye.
/// </remarks>
readonly struct AttributePlanes(Scratch<float> memory)
{
    /// <summary>Rows: the pixel that the functions count from; then the terms in x, y and 1 of each.</summary>
    const int OriginRows = 2, Rows = OriginRows + 9;

    public AttributePlanes(Arena arena) : this(arena.Take<float>(Rows * Most))
    {
    }

    public Floats OriginX { [MethodImpl(Inline)] get => memory.Load(0); }

    public Floats OriginY { [MethodImpl(Inline)] get => memory.Load(Count); }

    [MethodImpl(Inline)]
    public Floats Coefficients(int corner, int term) => memory.Load((OriginRows + 3 * corner + term) * Count);

    /// <summary>Sets up a pack. Returns 1 where a triangle runs counter-clockwise, and otherwise −1.</summary>
    /// <param name="placed">The mesh.</param>
    /// <param name="toClip">What stage 3 does to it.</param>
    /// <param name="first">The rank of the pack's first triangle.</param>
    /// <param name="half">Half the picture's size.</param>
    /// <param name="isCloud">Whether the mesh is one of points.</param>
    [MethodImpl(Inline)]
    public Floats SetUp(in PlacedMesh placed, in ClipMatrix toClip, int first, Vector2 half, bool isCloud)
    {
        var a = toClip.ApplyWithoutDepth(placed.Meshlets.Corners(first, 0, isCloud));
        var b = toClip.ApplyWithoutDepth(placed.Meshlets.Corners(first, 1, isCloud));
        var c = toClip.ApplyWithoutDepth(placed.Meshlets.Corners(first, 2, isCloud));

        // Counting from the first corner, or as near it as the picture goes, keeps a small triangle's digits.
        var overW = 1 / a.Z;
        Floats x = (a.X * overW).Clamped(-1, 1), y = (a.Y * overW).Clamped(-1, 1);
        memory.Store(0, MulAdd(x, half.X, half.X));
        memory.Store(Count, MulAdd(y, -half.Y, half.Y));
        a = Rebase(a, x, y, half);
        c = Rebase(c, x, y, half);
        b = placed.DrawsStrokes ? Aside(a, c) : Rebase(b, x, y, half);

        var opposite = b.Cross(c);
        var sign = a.Dot(opposite).Sign();
        Function(0)[0] = opposite * sign;
        Function(1)[0] = placed.DrawsStrokes ? default : c.Cross(a) * sign;
        Function(2)[0] = a.Cross(b) * sign;
        return -sign;
    }

    /// <summary>Gives every lane the functions of a triangle that carries its own w and weights.</summary>
    public void SetUp(Warp.Free triangle)
    {
        var origin = triangle.A.Vertex.ToPixels();
        Vec3 Lifted(ScreenCorner corner) =>
            new Vec3(corner.Vertex.ToPixels().X - origin.X, corner.Vertex.ToPixels().Y - origin.Y, 1)
                * (corner.W / triangle.A.W);

        Vec3 a = Lifted(triangle.A), b = Lifted(triangle.B), c = Lifted(triangle.C);
        double sign = a.Dot(b.Cross(c)) < 0 ? -1 : 1;
        memory.Store(0, Of((float)origin.X));
        memory.Store(Count, Of((float)origin.Y));
        for (int corner = 0; corner < 3; corner++)
        {
            var function = b.Cross(c) * triangle.A.Weights.ToVec3()[corner]
                + c.Cross(a) * triangle.B.Weights.ToVec3()[corner]
                + a.Cross(b) * triangle.C.Weights.ToVec3()[corner];
            Function(corner)[0] = Vectors.Of((function * sign).ToVector3());
        }
    }

    /// <summary>The x, y and w of a corner as homogeneous pixels from an origin.</summary>
    [MethodImpl(Inline)]
    static Vectors Rebase(Vectors p, Floats x, Floats y, Vector2 half) =>
        new(MulAdd(-x, p.Z, p.X) * half.X, MulAdd(-y, p.Z, p.Y) * -half.Y, p.Z);

    /// <summary>A stroke is treated as a triangle whose middle corner lies infinitely far to its side.</summary>
    [MethodImpl(Inline)]
    static Vectors Aside(Vectors from, Vectors to) =>
        new(from.Y * to.Z - to.Y * from.Z, to.X * from.Z - from.X * to.Z, Floats.Zero);

    [MethodImpl(Inline)]
    ScratchVectors Function(int corner) => new(memory.From((OriginRows + 3 * corner) * Count), Count);
}

using System.Numerics;
using Pure.Pipeline.Internal.Shading;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// All that interpolation needs of a pack's triangles, a lane for each: the values at their corners, and three linear
/// functions of the pixel that are in the ratio of the perspective-correct barycentric coordinates.
/// </summary>
/// <remarks>
/// The functions come from the homogeneous corners (Olano and Greer 1997), so they serve for every piece of a triangle
/// that was cut, even one that reaches behind the eye.
/// </remarks>
readonly struct PackRecord(Scratch<float> memory)
{
    /// <summary>
    /// Rows: the pixel that the functions count from; then x, y and 1 of each; then each channel at each corner.
    /// </summary>
    const int FunctionRows = 2, ValueRows = FunctionRows + 9, Rows = ValueRows + 3 * (int)Channel.TexSlopes;

    public PackRecord(Arena arena) : this(arena.Take<float>((Rows + 1) * Most))
    {
    }

    public Floats OriginX { [MethodImpl(Inline)] get => memory.Load(0); }

    public Floats OriginY { [MethodImpl(Inline)] get => memory.Load(Count); }

    /// <summary>The record as seen from one lane: the single numbers that it gives are then that triangle's.</summary>
    [MethodImpl(Inline)]
    public PackRecord For(int lane) => new(memory.From(lane));

    [MethodImpl(Inline)]
    public Floats Coefficients(int corner, int term) => memory.Load((FunctionRows + 3 * corner + term) * Count);

    [MethodImpl(Inline)]
    public ref float Value(Channel channel, int corner) => ref Values(channel, corner)[0];

    [MethodImpl(Inline)]
    public Floats Load(Channel channel, int corner) => memory.Load((ValueRows + 3 * (int)channel + corner) * Count);

    [MethodImpl(Inline)]
    public Scratch<float> Values(Channel channel, int corner) =>
        memory.From((ValueRows + 3 * (int)channel + corner) * Count);

    [MethodImpl(Inline)]
    public ScratchVectors Triple(Channel first, int corner) => new(Values(first, corner), 3 * Count);

    /// <summary>
    /// Fills in the functions, normals and positions. Returns 1 where a triangle shows its front, or else −1.
    /// </summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public Floats SetUp(in PlacedMesh placed, int first, bool withPositions)
    {
        var (record, mesh, half) = (this, placed.Clusters, placed.HalfViewport);
        var (a, b, c) = (Project(placed, first, 0), Project(placed, first, 1), Project(placed, first, 2));

        // Counting from the first corner, or as near it as the picture goes, keeps a small triangle's digits.
        var overW = 1 / a.Z;
        var (x, y) = ((a.X * overW).Clamped(-1, 1), (a.Y * overW).Clamped(-1, 1));
        memory.Store(0, MulAdd(x, half.X, half.X));
        memory.Store(Count, MulAdd(y, -half.Y, half.Y));
        (a, b, c) = (Rebase(a, x, y, half), Rebase(b, x, y, half), Rebase(c, x, y, half));
        var side = record.SetUpFunctions(a, placed.DrawsStrokes ? Aside(a, c) : b, c) * placed.Handedness;
        if (placed.DrawsStrokes)
            record.Function(1)[0] = default;

        for (int corner = 0; corner < 3; corner++)
        {
            var normal = placed.NormalsToEye.Apply(placed.Normals.Corners(first, corner));
            record.Triple(Channel.Normal, corner)[0] = normal * (placed.DrawsStrokes ? SignOf(normal.Z) : side);
            if (withPositions)
                record.Triple(Channel.Position, corner)[0] = placed.ToEye.Apply(mesh.Corners(first, corner));
        }

        return side;
    }

    /// <summary>The x, y and w of a corner in clip space.</summary>
    [MethodImpl(Inline)]
    static Vectors Project(in PlacedMesh placed, int first, int corner)
    {
        var position = placed.Clusters.Corners(first, corner);
        return new(
            position.Through(placed.ToClip.X), position.Through(placed.ToClip.Y), position.Through(placed.ToClip.W));
    }

    /// <summary>The same in homogeneous pixels from an origin.</summary>
    [MethodImpl(Inline)]
    static Vectors Rebase(Vectors p, Floats x, Floats y, Vector2 half) =>
        new(MulAdd(-x, p.Z, p.X) * half.X, MulAdd(-y, p.Z, p.Y) * -half.Y, p.Z);

    /// <summary>A stroke is treated as a triangle whose middle corner lies infinitely far to its side.</summary>
    [MethodImpl(Inline)]
    static Vectors Aside(Vectors from, Vectors to) =>
        new(from.Y * to.Z - to.Y * from.Z, to.X * from.Z - from.X * to.Z, Floats.Zero);

    [MethodImpl(Inline)]
    static Floats SignOf(Floats value) => (value < 0).Select(-Floats.One, Floats.One);

    [MethodImpl(Inline)]
    ScratchVectors Function(int corner) => new(memory.From((FunctionRows + 3 * corner) * Count), Count);

    [MethodImpl(Inline)]
    Floats SetUpFunctions(Vectors a, Vectors b, Vectors c)
    {
        var opposite = b.Cross(c);
        var sign = SignOf(a.Dot(opposite));
        Function(0)[0] = opposite * sign;
        Function(1)[0] = c.Cross(a) * sign;
        Function(2)[0] = a.Cross(b) * sign;
        return -sign;
    }
}

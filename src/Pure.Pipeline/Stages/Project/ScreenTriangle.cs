using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>
/// A triangle on the screen. Its two methods say, for one sample, exactly what the rasterizer finds for many.
/// </summary>
public readonly record struct ScreenTriangle
{
    readonly float slopeX, slopeY;

    /// <summary>A triangle that faces the viewer if its corners run counter-clockwise in the picture.</summary>
    /// <remarks>
    /// It has no <see cref="Corners"/>. If it lies on its surface it shows that part of it, and if it has been moved it
    /// takes the surface along.
    /// </remarks>
    public ScreenTriangle(ScreenVertex a, ScreenVertex b, ScreenVertex c, SurfaceId surface = default)
    {
        IsFrontFacing = Turn(a, b, c.X, c.Y) < 0;
        A = a;
        B = IsFrontFacing ? c : b;
        C = IsFrontFacing ? b : c;
        Surface = surface;
        var pack = TrianglePack.Of(A, B, C);
        slopeX = pack.SlopeX[0];
        slopeY = pack.SlopeY[0];
    }

    /// <summary>The first corner. The three are kept in clockwise order, whichever way the triangle faces.</summary>
    public ScreenVertex A { get; }

    /// <summary>The second corner.</summary>
    public ScreenVertex B { get; }

    /// <summary>The third corner.</summary>
    public ScreenVertex C { get; }

    /// <summary>What it is, or is a part of.</summary>
    public SurfaceId Surface { get; init; }

    /// <summary>Whether the viewer sees the surface's front.</summary>
    public bool IsFrontFacing { get; internal init; }

    /// <summary>
    /// <see cref="A"/>, <see cref="B"/> and <see cref="C"/> with what interpolation needs; empty if it was built from
    /// bare vertices.
    /// </summary>
    public ImmutableArray<ScreenCorner> Corners =>
        W == default ? [] : [new(A, W.X, Weights.A), new(B, W.Y, Weights.B), new(C, W.Z, Weights.C)];

    Vec3 W { get; init; }

    CornerWeights Weights { get; init; }

    /// <summary>A triangle that faces the viewer if its corners run counter-clockwise in the picture.</summary>
    public static ScreenTriangle Of(ScreenCorner a, ScreenCorner b, ScreenCorner c, SurfaceId surface)
    {
        var bare = new ScreenTriangle(a.Vertex, b.Vertex, c.Vertex, surface);
        var second = bare.IsFrontFacing ? c : b;
        var third = bare.IsFrontFacing ? b : c;
        return bare with { W = new(a.W, second.W, third.W), Weights = new(a.Weights, second.Weights, third.Weights) };
    }

    /// <summary>This triangle with its vertices moved. Each keeps its point of the surface.</summary>
    public ScreenTriangle MapVertices(Func<ScreenVertex, ScreenVertex> move)
    {
        ScreenCorner a = new(move(A), W.X, Weights.A), b = new(move(B), W.Y, Weights.B);
        return Of(a, b, new(move(C), W.Z, Weights.C), Surface) with { IsFrontFacing = IsFrontFacing };
    }

    /// <summary>Its surface, and its corners in pixels.</summary>
    public override string ToString() =>
        $"ScreenTriangle {{ {A.ToPixels()}, {B.ToPixels()}, {C.ToPixels()}, {Surface} }}";

    /// <summary>Whether it owns the sample at a place in pixels, such as (i + ½, j + ½).</summary>
    public bool CoversPoint(Point2 pixels) => ScreenVertex.At(pixels.X, pixels.Y, 0) is var at && Covers(at.X, at.Y);

    /// <summary>Whether it owns a sample: one inside it, or on a top or left edge.</summary>
    /// <param name="x">In 256ths of a pixel, as <see cref="Sampling.Locate"/> gives it.</param>
    /// <param name="y">Likewise.</param>
    public bool Covers(int x, int y) => Claim(A, B, x, y) >= 0 && Claim(B, C, x, y) >= 0 && Claim(C, A, x, y) >= 0;

    /// <summary>
    /// Its nearness at a sample, which is linear across the screen but never leaves the corners' range.
    /// </summary>
    /// <inheritdoc cref="Covers"/>
    public float NearnessAt(int x, int y) => Math.Clamp(
        MathF.FusedMultiplyAdd(slopeY, y - A.Y, MathF.FusedMultiplyAdd(slopeX, x - A.X, A.Nearness)),
        Math.Min(A.Nearness, Math.Min(B.Nearness, C.Nearness)),
        Math.Max(A.Nearness, Math.Max(B.Nearness, C.Nearness)));

    /// <summary>The edge function (Pineda 1988): positive on the inner side of a clockwise edge.</summary>
    [MethodImpl(Inline)]
    internal static long Turn(ScreenVertex from, ScreenVertex to, int x, int y) =>
        ((long)to.X - from.X) * ((long)y - from.Y) - ((long)to.Y - from.Y) * ((long)x - from.X);

    /// <summary>The edge function, less 1 but on a top or left edge: at least 0 at a sample that is owned.</summary>
    [MethodImpl(Inline)]
    internal static long Claim(ScreenVertex from, ScreenVertex to, int x, int y) =>
        Turn(from, to, x, y) - (to.Y < from.Y || (to.Y == from.Y && to.X > from.X) ? 0 : 1);
}

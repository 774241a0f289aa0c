using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline;

/// <summary>
/// A vertex in 256ths of a pixel from the picture's top left, with its nearness: 1 at the near plane, 0 at the far.
/// </summary>
public readonly record struct ScreenVertex(int X, int Y, float Nearness)
{
    /// <summary>The number of steps across a pixel. A pixel's centre is 128 steps in.</summary>
    public const int StepsPerPixel = 1 << StepBits;

    internal const int StepBits = 8;

    /// <summary>The vertex nearest to a place given in pixels; pixel (i, j) has its centre at (i + ½, j + ½).</summary>
    public static ScreenVertex At(double x, double y, double nearness) =>
        new((int)Math.Round(x * StepsPerPixel), (int)Math.Round(y * StepsPerPixel), (float)nearness);
}

/// <summary>
/// A triangle on the screen. Its two methods say, for one sample, exactly what the rasterizer finds for many.
/// </summary>
public readonly record struct ScreenTriangle
{
    readonly float slopeX, slopeY;

    /// <summary>A triangle that faces the viewer if its corners run counter-clockwise in the picture.</summary>
    public ScreenTriangle(ScreenVertex a, ScreenVertex b, ScreenVertex c, SurfaceId surface = default)
    {
        IsFrontFacing = Turn(a, b, c.X, c.Y) < 0;
        (A, B, C, Surface) = (a, IsFrontFacing ? c : b, IsFrontFacing ? b : c, surface);
        var pack = TrianglePack.Of(A, B, C);
        (slopeX, slopeY) = (pack.SlopeX[0], pack.SlopeY[0]);
    }

    /// <summary>The first corner. The three are kept in clockwise order, whichever way the triangle faces.</summary>
    public ScreenVertex A { get; }

    /// <summary>The second corner.</summary>
    public ScreenVertex B { get; }

    /// <summary>The third corner.</summary>
    public ScreenVertex C { get; }

    /// <summary>What it is, or is a piece of.</summary>
    public SurfaceId Surface { get; init; }

    /// <summary>Whether the viewer sees the surface's front.</summary>
    public bool IsFrontFacing { get; internal init; }

    /// <summary>
    /// Whether it owns a sample, given in 256ths of a pixel: one inside it, or on a top or left edge.
    /// </summary>
    public bool Covers(int x, int y) => Owns(A, B, x, y) && Owns(B, C, x, y) && Owns(C, A, x, y);

    /// <summary>
    /// Its nearness at a sample, which is linear across the screen but never leaves the corners' range.
    /// </summary>
    public float NearnessAt(int x, int y) => Math.Clamp(
        MathF.FusedMultiplyAdd(slopeY, y - A.Y, MathF.FusedMultiplyAdd(slopeX, x - A.X, A.Nearness)),
        Math.Min(A.Nearness, Math.Min(B.Nearness, C.Nearness)),
        Math.Max(A.Nearness, Math.Max(B.Nearness, C.Nearness)));

    /// <summary>Positive on the inner side of an edge of a clockwise triangle.</summary>
    internal static long Turn(ScreenVertex from, ScreenVertex to, int x, int y) =>
        ((long)to.X - from.X) * ((long)y - from.Y) - ((long)to.Y - from.Y) * ((long)x - from.X);

    static bool Owns(ScreenVertex from, ScreenVertex to, int x, int y) =>
        Turn(from, to, x, y) >= (to.Y < from.Y || (to.Y == from.Y && to.X > from.X) ? 0 : 1);
}

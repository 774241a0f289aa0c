using System.Numerics;
using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Stages.Clip;

/// <summary>A homogeneous point for each lane.</summary>
[method: MethodImpl(Inline)]
readonly struct ClipPoints(Floats x, Floats y, Floats z, Floats w)
{
    public readonly Floats X = x, Y = y, Z = z, W = w;

    /// <summary>
    /// One point in every lane, scaled by a power of two, which changes no quotient, to suit single precision.
    /// </summary>
    public static ClipPoints Of(Point4 point)
    {
        int exponent = point.W == 0 ? 0 : Math.ILogB(point.W);
        Floats Scaled(double value) => Lanes.Of((float)Math.ScaleB(value, -exponent));
        return new(Scaled(point.X), Scaled(point.Y), Scaled(point.Z), Scaled(point.W));
    }

    public Point4 At(int lane, double unit) =>
        new(X.At(lane) * unit, Y.At(lane) * unit, Z.At(lane) * unit, W.At(lane) * unit);
}

/// <summary>
/// Model transform, view and projection in one: from a mesh's coordinates to clip space, over a unit.
/// </summary>
readonly struct ClipMatrix : IEquatable<ClipMatrix>
{
    public readonly Vector4 X, Y, Z, W;

    public ClipMatrix(in Transform toEye, Projection projection, double unit)
    {
        var a = projection.ToClip(toEye.XAxis, 0);
        var b = projection.ToClip(toEye.YAxis, 0);
        var c = projection.ToClip(toEye.ZAxis, 0);
        var d = projection.ToClip(toEye.Origin);
        double k = 1 / unit;
        X = AffineRows.Row(a.X * k, b.X * k, c.X * k, d.X * k);
        Y = AffineRows.Row(a.Y * k, b.Y * k, c.Y * k, d.Y * k);
        Z = AffineRows.Row(a.Z * k, b.Z * k, c.Z * k, d.Z * k);
        W = AffineRows.Row(a.W * k, b.W * k, c.W * k, d.W * k);
    }

    [MethodImpl(Inline)]
    public ClipPoints Apply(Vectors p) => new(p.Through(X), p.Through(Y), p.Through(Z), p.Through(W));

    /// <summary>Only x, y and w.</summary>
    [MethodImpl(Inline)]
    public Vectors ApplyWithoutDepth(Vectors p) => new(p.Through(X), p.Through(Y), p.Through(W));

    public bool Equals(ClipMatrix other) => (X, Y, Z, W).Equals((other.X, other.Y, other.Z, other.W));

    public override bool Equals(object? obj) => obj is ClipMatrix other && Equals(other);

    public override int GetHashCode() => W.GetHashCode();
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>A <see cref="Transform"/> rounded to single precision, to be applied to all lanes at once.</summary>
readonly struct AffineRows(Transform t)
{
    readonly Vector4 x = Row(t.XAxis.X, t.YAxis.X, t.ZAxis.X, t.Origin.X);
    readonly Vector4 y = Row(t.XAxis.Y, t.YAxis.Y, t.ZAxis.Y, t.Origin.Y);
    readonly Vector4 z = Row(t.XAxis.Z, t.YAxis.Z, t.ZAxis.Z, t.Origin.Z);

    [MethodImpl(Inline)]
    public static Vector4 Row(double a, double b, double c, double d) => new((float)a, (float)b, (float)c, (float)d);

    [MethodImpl(Inline)]
    public Vectors Apply(Vectors point) => new(point.Through(x), point.Through(y), point.Through(z));

    /// <summary>The same for a direction, which no translation moves.</summary>
    [MethodImpl(Inline)]
    public Vectors Turn(Vectors direction) => new(
        direction.Dot(Vectors.Of(x.AsVector3())), direction.Dot(Vectors.Of(y.AsVector3())),
        direction.Dot(Vectors.Of(z.AsVector3())));
}

using System.Numerics;

namespace Pure.Pipeline;

/// <summary>A point in homogeneous coordinates, which stands for (X/W, Y/W, Z/W).</summary>
public readonly record struct Point4(double X, double Y, double Z, double W)
{
    /// <summary>The same point in double precision.</summary>
    public static Point4 From(Vector4 stored) => new(stored.X, stored.Y, stored.Z, stored.W);

    /// <summary>The nearest point in single precision.</summary>
    public Vector4 ToVector4() => new((float)X, (float)Y, (float)Z, (float)W);

    /// <summary>The point a share <paramref name="t"/> of the way to another.</summary>
    public Point4 Lerp(Point4 other, double t) =>
        new(X + (other.X - X) * t, Y + (other.Y - Y) * t, Z + (other.Z - Z) * t, W + (other.W - W) * t);

    /// <summary>The perspective divide.</summary>
    public Point3 Divided() => new(X / W, Y / W, Z / W);

    /// <summary>The coordinates in brackets.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z}, {W})");
}

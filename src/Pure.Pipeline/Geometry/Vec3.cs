using System.Numerics;

namespace Pure.Pipeline;

/// <summary>A direction or displacement in space.</summary>
public readonly record struct Vec3(double X, double Y, double Z)
{
    /// <summary>One unit along the X axis.</summary>
    public static Vec3 UnitX => new(1, 0, 0);

    /// <summary>One unit along the Y axis.</summary>
    public static Vec3 UnitY => new(0, 1, 0);

    /// <summary>One unit along the Z axis.</summary>
    public static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The sum.</summary>
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite direction.</summary>
    public static Vec3 operator -(Vec3 v) => default(Vec3) - v;

    /// <summary>The vector scaled.</summary>
    public static Vec3 operator *(Vec3 v, double factor) => new(v.X * factor, v.Y * factor, v.Z * factor);

    /// <summary>The vector scaled.</summary>
    public static Vec3 operator *(double factor, Vec3 v) => v * factor;

    /// <summary>The vector scaled down.</summary>
    public static Vec3 operator /(Vec3 v, double divisor) => new(v.X / divisor, v.Y / divisor, v.Z / divisor);

    /// <summary>The same vector in double precision.</summary>
    public static Vec3 From(Vector3 stored) => new(stored.X, stored.Y, stored.Z);

    /// <summary>The nearest vector in single precision.</summary>
    public Vector3 ToVector3() => new((float)X, (float)Y, (float)Z);

    /// <summary>The scalar product.</summary>
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The right-handed vector product.</summary>
    public Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The same direction at length 1. The zero vector stays zero.</summary>
    public Vec3 Normalized() => Length is > 0 and var length ? this / length : default;

    /// <summary>The components in brackets.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    /// <summary>Some unit vector at right angles to this one.</summary>
    internal Vec3 AnyPerpendicular() => Cross(Math.Abs(Y) < 0.9 * Length ? UnitY : UnitX).Normalized();
}

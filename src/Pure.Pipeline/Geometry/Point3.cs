using System.Numerics;

namespace Pure.Pipeline;

/// <summary>A place in space.</summary>
public readonly record struct Point3(double X, double Y, double Z)
{
    /// <summary>The point (0, 0, 0).</summary>
    public static Point3 Origin => default;

    internal Vec3 FromOrigin => new(X, Y, Z);

    internal double this[int axis] => FromOrigin[axis];

    /// <summary>The point moved by a vector.</summary>
    public static Point3 operator +(Point3 p, Vec3 v) => new(p.X + v.X, p.Y + v.Y, p.Z + v.Z);

    /// <summary>The point moved against a vector.</summary>
    public static Point3 operator -(Point3 p, Vec3 v) => new(p.X - v.X, p.Y - v.Y, p.Z - v.Z);

    /// <summary>The vector from the second point to the first.</summary>
    public static Vec3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The point that a mesh stores in single precision.</summary>
    public static Point3 From(Vector3 stored) => new(stored.X, stored.Y, stored.Z);

    /// <summary>The point a share <paramref name="t"/> of the way to another.</summary>
    public Point3 Lerp(Point3 other, double t) => this + (other - this) * t;

    /// <summary>The coordinates in brackets.</summary>
    public override string ToString() => FromOrigin.ToString();

    /// <summary>The nearest point in single precision.</summary>
    public Vector3 ToVector3() => FromOrigin.ToVector3();
}

using System.Numerics;

namespace Pure.Pipeline;

/// <summary>A place in the plane.</summary>
public readonly record struct Point2(double X, double Y)
{
    /// <summary>The same point in double precision.</summary>
    public static Point2 From(Vector2 stored) => new(stored.X, stored.Y);

    /// <summary>The nearest point in single precision.</summary>
    public Vector2 ToVector2() => new((float)X, (float)Y);

    /// <summary>The point a share <paramref name="t"/> of the way to another.</summary>
    public Point2 Lerp(Point2 other, double t) => new(X + (other.X - X) * t, Y + (other.Y - Y) * t);

    /// <summary>The Euclidean distance.</summary>
    public double DistanceTo(Point2 other) => Math.Sqrt((other.X - X) * (other.X - X) + (other.Y - Y) * (other.Y - Y));

    /// <summary>The coordinates in brackets.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");

    /// <summary>Twice the signed area of a triangle: positive if it turns from +X towards +Y.</summary>
    internal static double Turn(Point2 a, Point2 b, Point2 c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
}

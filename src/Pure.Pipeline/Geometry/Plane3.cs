using System.Numerics;

namespace Pure.Pipeline;

/// <summary>The points p for which <c>Normal · p = Offset</c>. The normal points to the front.</summary>
public readonly record struct Plane3(Vec3 Normal, double Offset)
{
    /// <summary>The plane through a point, with its normal scaled to length 1.</summary>
    public static Plane3 Through(Point3 point, Vec3 normal)
    {
        var unit = normal.Normalized();
        return new(unit, unit.Dot(point.FromOrigin));
    }

    /// <summary>The plane of a triangle that runs counter-clockwise when seen from the front.</summary>
    public static Plane3 Through(Point3 a, Point3 b, Point3 c) => Through(a, (b - a).Cross(c - a));

    /// <summary>The same plane, whose <see cref="Plane.D"/> is the offset negated.</summary>
    public static Plane3 From(Plane plane) => new(Vec3.From(plane.Normal), -plane.D);

    /// <summary>The nearest plane in single precision.</summary>
    public Plane ToPlane() => new(Normal.ToVector3(), (float)-Offset);

    /// <summary>How far a point lies in front, in lengths of the normal; negative behind.</summary>
    public double SignedDistance(Point3 point) => Normal.Dot(point.FromOrigin) - Offset;
}

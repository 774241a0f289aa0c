namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>An origin and three right-handed unit axes, in which a simple shape has its simplest formula.</summary>
readonly record struct Frame(Point3 Origin, Vec3 X, Vec3 Y, Vec3 Z)
{
    public const double RadiansPerDegree = Math.PI / 180;

    public Transform ToWorld => new(X, Y, Z, Origin);

    /// <summary>The frame about an axis whose X leans towards a direction (ISO 10303-42, build_axes).</summary>
    public static Frame About(Point3 origin, Vec3 axis, Vec3 towards = default)
    {
        var z = axis.Normalized() is { Length: > 0 } unit ? unit : Vec3.UnitZ;
        Vec3 Across(Vec3 direction) => direction - z * direction.Dot(z);
        var x = Across(towards.Normalized());
        if (x.Length < 1e-9)
            x = Across(Vec3.UnitX);
        if (x.Length < 1e-9)
            x = Across(Vec3.UnitY);
        return new(origin, x.Normalized(), z.Cross(x.Normalized()), z);
    }

    /// <summary>The coordinates of a point in this frame.</summary>
    public Vec3 Local(Point3 point)
    {
        var offset = point - Origin;
        return new(offset.Dot(X), offset.Dot(Y), offset.Dot(Z));
    }

    /// <summary>A point's angle about Z, its distance from that axis and its height along it.</summary>
    public (double Angle, double Radius, double Height) Cylindrical(Point3 point)
    {
        var (x, y, z) = Local(point);
        return (Portable.Atan2(y, x), Math.Sqrt(x * x + y * y), z);
    }

    /// <summary>The unit vector at an angle about Z, and its derivative by degrees.</summary>
    public (Vec3 Outward, Vec3 Derivative) Radial(double degrees)
    {
        var (sin, cos) = Portable.SinCos(degrees);
        return (X * cos + Y * sin, (Y * cos - X * sin) * RadiansPerDegree);
    }
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>
/// Points as (wx, wy, wz, w) for a weight w. In these coordinates a rational B-spline is a plain sum.
/// </summary>
static class Homogeneous
{
    public static Double4 Of(Point3 point, double weight = 1) => new Double4(point.X, point.Y, point.Z, 1) * weight;

    [MethodImpl(Inline)]
    public static Point3 Position(Double4 point)
    {
        var plain = point * (1 / point.W);
        return new(plain.X, plain.Y, plain.Z);
    }

    /// <summary>The derivative in space, from a point's homogeneous one, by the quotient rule.</summary>
    [MethodImpl(Inline)]
    public static Vec3 Derivative(Double4 point, Double4 slope)
    {
        double inverse = 1 / point.W;
        var plain = (slope - point * (slope.W * inverse)) * inverse;
        return new(plain.X, plain.Y, plain.Z);
    }

    /// <summary>The size of the box around some control points, which holds all of their B-spline.</summary>
    public static double SizeOf(Double4[] points)
    {
        var box = Bounds.Empty;
        foreach (var point in points)
            box = box.Including(Position(point));
        return box.Size.Length;
    }
}

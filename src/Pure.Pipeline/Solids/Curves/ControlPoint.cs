namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>A control point in homogeneous coordinates, in which a rational B-spline is a plain sum.</summary>
readonly record struct ControlPoint(Vec3 Weighted, double Weight)
{
    public Point3 Position => Point3.Origin + Weighted / Weight;

    public static ControlPoint Of(Point3 position, double weight = 1) => new(position.FromOrigin * weight, weight);

    /// <summary>The size of the box around some control points, which holds all of their B-spline.</summary>
    public static double SizeOf(ControlPoint[] points)
    {
        var box = Bounds.Empty;
        foreach (var point in points)
            box = box.Including(point.Position);
        return box.Size.Length;
    }

    [MethodImpl(Inline)]
    public ControlPoint Plus(in ControlPoint other, double factor) =>
        new(Weighted + other.Weighted * factor, Weight + other.Weight * factor);

    /// <summary>The derivative in space, from the homogeneous one, by the quotient rule.</summary>
    [MethodImpl(Inline)]
    public Vec3 Derivative(in ControlPoint slope) => (slope.Weighted - Weighted * (slope.Weight / Weight)) / Weight;
}

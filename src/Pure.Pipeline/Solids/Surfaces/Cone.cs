using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>
/// One nappe of a cone, or a cylinder if its slope is zero. U is the angle about the frame's Z and V the height, at
/// which the radius is <c>radius + slope × V</c>.
/// </summary>
sealed class Cone(Frame frame, double radius, double slope) : Surface
{
    public override ParameterRange U => ParameterRange.FullTurn;

    public override ParameterRange V => slope switch
    {
        > 0 => new(Apex, double.PositiveInfinity),
        < 0 => new(double.NegativeInfinity, Apex),
        _ => ParameterRange.Unbounded,
    };

    public override Pole[] Poles => slope == 0 ? [] : [new(FreeAxis: 0, Apex, frame.Origin + frame.Z * Apex)];

    double Apex => -radius / slope;

    public override TangentPlane Evaluate(Uv uv)
    {
        var (outward, turning) = frame.Radial(uv.U);
        double distance = radius + slope * uv.V;
        return new(frame.Origin + outward * distance + frame.Z * uv.V, turning * distance, outward * slope + frame.Z);
    }

    public override Uv Project(Point3 point, Uv? near, double closeEnough)
    {
        var (angle, distance, height) = frame.Cylindrical(point);
        return new(angle, V.Limit((height + (distance - radius) * slope) / (1 + slope * slope)));
    }

    public override double? Radius(int axis, ParameterRange across) =>
        axis == 0 ? radius + Math.Max(slope * across.Min, slope * across.Max) : null;

    public override Surface SheetThrough(Point3[] points) =>
        points.Sum(point => radius + slope * frame.Local(point).Z) < 0 ? new Cone(frame, -radius, -slope) : this;
}

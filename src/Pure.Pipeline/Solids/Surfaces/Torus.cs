using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>
/// A circle of the minor radius, whose centre is the major radius from the frame's Z, turned about that axis. U is
/// the angle about the axis and V the angle about the circle. A circle that reaches the axis ends there, in two poles:
/// it makes an apple if the major radius is positive, a sphere if it is zero and a lemon if it is negative.
/// </summary>
sealed class Torus(Frame frame, double major, double minor) : Surface
{
    public override ParameterRange U => ParameterRange.FullTurn;

    public override ParameterRange V { get; } = major > minor * (1 + 1e-9)
        ? ParameterRange.FullTurn
        : new(-Portable.Acos(-major / minor), Portable.Acos(-major / minor));

    public override Pole[] Poles => V.IsPeriodic ? [] : [PoleAt(V.Min), PoleAt(V.Max)];

    public override TangentPlane Evaluate(Uv uv)
    {
        var (outward, turning) = frame.Radial(uv.U);
        var (sin, cos) = Portable.SinCos(uv.V);
        double distance = major + minor * cos;
        return new(
            frame.Origin + outward * distance + frame.Z * (minor * sin),
            turning * distance,
            (frame.Z * cos - outward * sin) * (minor * Frame.RadiansPerDegree));
    }

    public override Uv Project(Point3 point, Uv? near, double closeEnough)
    {
        var (angle, distance, height) = frame.Cylindrical(point);
        return new(angle, V.Limit(Portable.Atan2(height, distance - major)));
    }

    public override double? Radius(int axis, ParameterRange across) => axis == 0 ? major + minor : minor;

    /// <summary>Files do not always say whether they mean the apple or the lemon inside it.</summary>
    public override Surface SheetThrough(Point3[] points) => major == 0 || Math.Abs(major) >= minor
        ? this
        : NearestSheet([this, new Torus(frame, -major, minor)], points);

    Pole PoleAt(double v) => new(FreeAxis: 0, v, frame.Origin + frame.Z * (minor * Portable.Sin(v)));
}

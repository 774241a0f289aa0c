namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>The endless line <c>origin + t × step</c>.</summary>
sealed class Line(Point3 origin, Vec3 step) : Curve
{
    public override ParameterRange Range => ParameterRange.Unbounded;

    public override double[] Samples => [];

    public override CurvePoint Evaluate(double t) => new(origin + step * t, step);

    public override double ParameterOf(Point3 point) =>
        step.Dot(step) > 0 ? (point - origin).Dot(step) / step.Dot(step) : 0;
}

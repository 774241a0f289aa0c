using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A curve drawn in a surface's parameter space, with X for U and Y for V, each times a scale.</summary>
sealed class CurveOnSurface(Surface surface, Curve path, Uv scale) : Curve
{
    public override ParameterRange Range => path.Range;

    public override double[] Samples => Range.IsBounded ? Range.Divide(4 * path.Samples.Length) : [];

    public override CurvePoint Evaluate(double t)
    {
        var (place, derivative) = path.Evaluate(t);
        var at = surface.Evaluate(new(place.X * scale.U, place.Y * scale.V));
        return new(at.Position, at.Du * (derivative.X * scale.U) + at.Dv * (derivative.Y * scale.V));
    }

    public override double ParameterOf(Point3 point)
    {
        if (Range.IsBounded)
            return base.ParameterOf(point);
        var uv = surface.Project(point, null, 0);
        return path.ParameterOf(new(uv.U / scale.U, uv.V / scale.V, 0));
    }
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>An ellipse or a circle: <c>a cos t, b sin t</c>. The three conics are as in ISO 10303-42.</summary>
sealed class Ellipse(Frame frame, double a, double b) : Curve
{
    public override ParameterRange Range => ParameterRange.FullTurn;

    public override double[] Samples => Range.Divide(16);

    public override double? Radius => Math.Max(Math.Abs(a), Math.Abs(b));

    public override CurvePoint Evaluate(double t)
    {
        var (sin, cos) = Portable.SinCos(t);
        return new(
            frame.Origin + frame.X * (a * cos) + frame.Y * (b * sin),
            (frame.Y * (b * cos) - frame.X * (a * sin)) * Frame.RadiansPerDegree);
    }

    public override double ParameterOf(Point3 point)
    {
        if (a != b)
            return base.ParameterOf(point);
        var local = frame.Local(point) * a;
        return Portable.Atan2(local.Y, local.X);
    }
}

/// <summary>One branch of a hyperbola: <c>a cosh t, b sinh t</c>.</summary>
sealed class Hyperbola(Frame frame, double a, double b) : Curve
{
    /// <summary>At its ends the curve is 200 million times as far out as at its vertex.</summary>
    public override ParameterRange Range => new(-20, 20);

    public override double[] Samples => Range.Divide(80);

    public override CurvePoint Evaluate(double t)
    {
        double growth = Portable.Exp(t);
        double cosh = (growth + 1 / growth) / 2;
        double sinh = (growth - 1 / growth) / 2;
        return new(
            frame.Origin + frame.X * (a * cosh) + frame.Y * (b * sinh), frame.X * (a * sinh) + frame.Y * (b * cosh));
    }
}

/// <summary>A parabola: <c>f t², 2 f t</c> for the focal distance f.</summary>
sealed class Parabola(Frame frame, double focus) : Curve
{
    public override ParameterRange Range => new(-1e6, 1e6);

    public override double[] Samples => [-1e6, -1e4, -100, -10, -3, -1, 0, 1, 3, 10, 100, 1e4, 1e6];

    public override CurvePoint Evaluate(double t) =>
        new(frame.Origin + (frame.X * t + frame.Y * 2) * (focus * t), (frame.X * t + frame.Y) * (2 * focus));

    public override double ParameterOf(Point3 point) => frame.Local(point).Y / (2 * focus);
}

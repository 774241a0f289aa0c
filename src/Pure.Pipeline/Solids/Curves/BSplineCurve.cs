namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>A B-spline curve, rational or not. It is periodic if its ends meet, whatever its maker claims.</summary>
sealed class BSplineCurve : Curve
{
    /// <summary>Ends meet if they are within this share of the curve's size.</summary>
    const double Gap = 1e-5;

    readonly KnotVector knots;
    readonly Double4[] points;
    readonly ParameterRange range;

    public BSplineCurve(KnotVector knots, Double4[] points)
    {
        this.knots = knots;
        this.points = points;
        range = knots.Range;
        range = range with { IsPeriodic = (At(range.Min) - At(range.Max)).Length < Gap * Homogeneous.SizeOf(points) };
    }

    public override ParameterRange Range => range;

    public override double[] Samples => knots.Samples;

    /// <summary>The straight segments through some points, each one unit of the parameter long.</summary>
    public static BSplineCurve Polyline(Point3[] points)
    {
        double[] knots = [0, .. Enumerable.Range(0, points.Length).Select(i => (double)i), points.Length - 1];
        return new(new(degree: 1, points.Length, knots), Array.ConvertAll(points, point => Homogeneous.Of(point)));
    }

    [MethodImpl(Kernel)]
    public override CurvePoint Evaluate(double t)
    {
        Span<double> values = stackalloc double[knots.Degree + 1];
        Span<double> slopes = stackalloc double[knots.Degree + 1];
        int first = knots.Basis(range.Wrap(t), values, slopes);
        Double4 sum = default, slope = default;
        for (int i = 0; i < values.Length; i++)
        {
            sum += points[first + i] * values[i];
            slope += points[first + i] * slopes[i];
        }

        return new(Homogeneous.Position(sum), Homogeneous.Derivative(sum, slope));
    }

    public override double ParameterOf(Point3 point)
    {
        // Most edges use all of their curve.
        double near = Gap * (Homogeneous.Position(points[1]) - Homogeneous.Position(points[0])).Length;
        if ((At(range.Min) - point).Length <= near)
            return range.Min;
        return (At(range.Max) - point).Length <= near ? range.Max : base.ParameterOf(point);
    }
}

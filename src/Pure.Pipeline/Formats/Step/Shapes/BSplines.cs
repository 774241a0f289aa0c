using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Solids.Curves;
using Pure.Pipeline.Internal.Solids.Surfaces;

namespace Pure.Pipeline.Internal.Formats.Step.Shapes;

/// <summary>
/// B-splines in all their spellings: with knots, uniform, quasi-uniform or Bézier, and rational or not.
/// </summary>
/// <remarks><code>
/// B_SPLINE_CURVE(name, degree, points, form, closed, self-intersecting)
/// B_SPLINE_CURVE_WITH_KNOTS adds (multiplicities, knots, kind), and RATIONAL_B_SPLINE_CURVE adds (weights).
/// A surface has a degree, a closed flag, multiplicities and knots for U and then for V.
/// </code></remarks>
static class BSplines
{
    /// <summary>Whether an entity is a B-spline <c>CURVE</c> or <c>SURFACE</c>.</summary>
    public static bool Is(Entity entity, string kind) =>
        entity.Type.Contains("B_SPLINE_" + kind, StringComparison.Ordinal)
        || entity.Is("B_SPLINE_" + kind) || entity.Is("UNIFORM_" + kind) || entity.Is("QUASI_UNIFORM_" + kind)
        || entity.Is("BEZIER_" + kind);

    public static BSplineCurve Curve(Entity curve, Units units)
    {
        const int Inherited = 6;
        var points = curve.Of("B_SPLINE_CURVE", 1, inherited: 1).List;
        double[]? weights = curve.Is("RATIONAL_B_SPLINE_CURVE")
            ? curve.Of("RATIONAL_B_SPLINE_CURVE", 0, Inherited).Numbers
            : null;
        var knots = Knots(curve, "CURVE", curve.Of("B_SPLINE_CURVE", 0, inherited: 1), points.Length, list =>
            curve.Of("B_SPLINE_CURVE_WITH_KNOTS", list, Inherited));
        return new(knots, ControlPoints(points, weights, units));
    }

    public static BSplineSurface Surface(Entity surface, Units units)
    {
        const int Inherited = 8;
        var rows = Array.ConvertAll(surface.Of("B_SPLINE_SURFACE", 2, inherited: 1).List, row => row.List);
        double[]? weights = surface.Is("RATIONAL_B_SPLINE_SURFACE")
            ? [.. surface.Of("RATIONAL_B_SPLINE_SURFACE", 0, Inherited).List.SelectMany(row => row.Numbers)]
            : null;
        if (rows.Length == 0 || rows.Any(row => row.Length != rows[0].Length))
            throw new BadGeometryException("a B-spline's control points make no grid");
        KnotVector KnotsAlong(int axis, int count) =>
            Knots(surface, "SURFACE", surface.Of("B_SPLINE_SURFACE", axis, inherited: 1), count, list =>
                surface.Of("B_SPLINE_SURFACE_WITH_KNOTS", 2 * list + axis, Inherited));
        return new(
            KnotsAlong(0, rows.Length),
            KnotsAlong(1, rows[0].Length),
            ControlPoints([.. rows.SelectMany(row => row)], weights, units));
    }

    static Double4[] ControlPoints(Value[] points, double[]? weights, Units units)
    {
        if (weights is not null && (weights.Length != points.Length || weights.Any(weight => weight <= 0)))
            throw new BadGeometryException("a B-spline lacks a positive weight for each control point");
        var controlPoints = new Double4[points.Length];
        for (int i = 0; i < points.Length; i++)
            controlPoints[i] = Homogeneous.Of(units.Point(points[i]), weights?[i] ?? 1);
        return controlPoints;
    }

    /// <summary>
    /// The knots that a spline lists (first multiplicities, then values) or that ISO 10303-42 implies.
    /// </summary>
    static KnotVector Knots(Entity spline, string kind, Value degreeValue, int count, Func<int, Value> listed)
    {
        if (degreeValue.Number is not (>= 1 and <= KnotVector.MostDegree))
            throw degreeValue.Unexpected($"a degree from 1 to {KnotVector.MostDegree}");
        int degree = degreeValue.Integer;
        var indices = Enumerable.Range(-degree, count + degree + 1);
        double Bezier(int i) => Math.Min((Math.Max(i, 0) + degree - 1) / degree, (count - 1) / degree);
        var knots = spline.Is($"B_SPLINE_{kind}_WITH_KNOTS")
            ? Repeated(listed(1).Numbers, listed(0).List, count + degree + 1)
            : spline.Is("UNIFORM_" + kind) ? indices.Select(i => (double)i)
            : spline.Is("BEZIER_" + kind) ? indices.Select(Bezier)
            : indices.Select(i => (double)Math.Max(0, Math.Min(i, count - degree)));
        return new(degree, count, [.. knots]);
    }

    /// <summary>It stops one past the number expected, so that an absurd multiplicity takes no memory.</summary>
    static IEnumerable<double> Repeated(double[] values, Value[] multiplicities, int expected) => values
        .Zip(multiplicities, (value, times) => Enumerable.Repeat(value, Math.Max(0, times.Integer)))
        .SelectMany(run => run)
        .Take(expected + 1);
}

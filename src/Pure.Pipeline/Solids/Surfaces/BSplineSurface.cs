using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Solids.Surfaces;

/// <summary>A B-spline surface, rational or not. It is periodic where two sides meet, whatever it claims.</summary>
sealed class BSplineSurface : FreeformSurface
{
    const int MostLandmarks = 8192;

    /// <summary>Sides meet if they are within this share of the surface's size. Exporters close them loosely.</summary>
    const double SeamGap = 5e-4;

    readonly KnotVector uKnots, vKnots;
    readonly Double4[] points;
    readonly ParameterRange u, v;

    /// <summary>The control points come in rows of equal U.</summary>
    public BSplineSurface(KnotVector uKnots, KnotVector vKnots, Double4[] points)
    {
        this.uKnots = uKnots;
        this.vKnots = vKnots;
        this.points = points;
        u = uKnots.Range;
        v = vKnots.Range;
        double size = Homogeneous.SizeOf(points);
        u = u with { IsPeriodic = SidesMeet(axis: 0, size) };
        v = v with { IsPeriodic = SidesMeet(axis: 1, size) };
        Poles = FindPoles(size);
    }

    public override ParameterRange U => u;

    public override ParameterRange V => v;

    public override Pole[] Poles { get; }

    /// <summary>Points all over the surface, the nearest of which are the guesses.</summary>
    (Uv Uv, Point3 Position)[] Landmarks => field ??= FindLandmarks();

    public override double[] Samples(int axis) => (axis == 0 ? uKnots : vKnots).Samples;

    [MethodImpl(Kernel)]
    public override TangentPlane Evaluate(Uv uv)
    {
        Span<double> uValues = stackalloc double[uKnots.Degree + 1];
        Span<double> uSlopes = stackalloc double[uKnots.Degree + 1];
        Span<double> vValues = stackalloc double[vKnots.Degree + 1];
        Span<double> vSlopes = stackalloc double[vKnots.Degree + 1];
        int firstRow = uKnots.Basis(u.Wrap(uv.U), uValues, uSlopes);
        int firstColumn = vKnots.Basis(v.Wrap(uv.V), vValues, vSlopes);
        Double4 sum = default, byU = default, byV = default;
        for (int i = 0; i < uValues.Length; i++)
        {
            var row = points.AsSpan((firstRow + i) * vKnots.Count + firstColumn, vValues.Length);
            Double4 rowSum = default, rowSlope = default;
            for (int j = 0; j < row.Length; j++)
            {
                rowSum += row[j] * vValues[j];
                rowSlope += row[j] * vSlopes[j];
            }

            sum += rowSum * uValues[i];
            byU += rowSum * uSlopes[i];
            byV += rowSlope * uValues[i];
        }

        return new(Homogeneous.Position(sum), Homogeneous.Derivative(sum, byU), Homogeneous.Derivative(sum, byV));
    }

    protected override ReadOnlySpan<Uv> Guesses(Point3 point)
    {
        var nearest = new Nearest<Uv>(MostGuesses);
        foreach (var (uv, position) in Landmarks)
            nearest.Offer(uv, (position - point).Dot(position - point));
        return nearest.Items;
    }

    /// <summary>The sides of a thin ribbon are close too, but no closer to each other than to its middle.</summary>
    bool SidesMeet(int axis, double size)
    {
        var range = Range(axis);
        double gap = 0, girth = 0;
        foreach (double across in Range(1 - axis).Divide(5))
        {
            var start = At(Uv.On(axis, range.Min, across));
            gap = Math.Max(gap, (At(Uv.On(axis, range.Max, across)) - start).Length);
            if (!(gap <= SeamGap * size))
                return false;
            girth = Math.Max(girth, (At(Uv.On(axis, range.At(0.5), across)) - start).Length);
        }

        return gap < girth / 100;
    }

    /// <summary>They lie between the samples, and so never on a pole, from which no descent finds its way.</summary>
    (Uv, Point3)[] FindLandmarks()
    {
        var vs = Rising.Thinned(vKnots.Samples, Math.Max(64, MostLandmarks / uKnots.Samples.Length));
        var us = Rising.Thinned(uKnots.Samples, MostLandmarks / vs.Length);
        var landmarks = new List<(Uv, Point3)>(us.Length * vs.Length);
        for (int i = 1; i < us.Length; i++)
        {
            for (int j = 1; j < vs.Length; j++)
            {
                var uv = new Uv(us[i - 1] + us[i], vs[j - 1] + vs[j]) * 0.5;
                landmarks.Add((uv, At(uv)));
            }
        }

        return [.. landmarks];
    }
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>The knots of a B-spline, each as often as it counts, and the basis functions that they define.</summary>
sealed class KnotVector
{
    /// <summary>CAD programs stop at about 25.</summary>
    public const int MostDegree = 32;

    readonly double[] knots;

    public KnotVector(int degree, int controlPoints, double[] knots)
    {
        if (controlPoints <= degree || knots.Length != controlPoints + degree + 1)
            throw new BadGeometryException("a B-spline's knots do not fit its degree and control points");
        for (int i = 1; i < knots.Length; i++)
        {
            if (!(knots[i] >= knots[i - 1]))
                throw new BadGeometryException("a B-spline's knots are out of order");
        }

        this.knots = knots;
        Degree = degree;
        Count = controlPoints;
        Range = new(knots[degree], knots[controlPoints]);
        if (!Range.IsBounded || Range.Length <= 0)
            throw new BadGeometryException("a B-spline's knots span nothing");
    }

    public int Degree { get; }

    /// <summary>The number of basis functions, and so of control points.</summary>
    public int Count { get; }

    public ParameterRange Range { get; }

    /// <summary>
    /// The distinct knots, with as many values between as a polynomial piece needs to show its shape.
    /// </summary>
    public double[] Samples => field ??= FindSamples();

    /// <summary>
    /// Fills in the <c>Degree + 1</c> basis functions that are not zero at a parameter, and their derivatives, and
    /// gives the index of the first. Piegl and Tiller, The NURBS Book, algorithm A2.2 and equation 2.7.
    /// </summary>
    [MethodImpl(Kernel)]
    public int Basis(double t, Span<double> values, Span<double> slopes)
    {
        int span = SpanOf(t);
        values[0] = 1;
        for (int degree = 1; degree <= Degree; degree++)
        {
            double carried = 0, earlier = 0;
            for (int i = 0; i < degree; i++)
            {
                double start = knots[span + i + 1 - degree], end = knots[span + i + 1];
                double scaled = values[i] / (end - start);
                values[i] = carried + (end - t) * scaled;
                slopes[i] = degree * (earlier - scaled);
                carried = (t - start) * scaled;
                earlier = scaled;
            }

            values[degree] = carried;
            slopes[degree] = degree * earlier;
        }

        return span - Degree;
    }

    /// <summary>The last knot that is not above a parameter and starts a span of some length.</summary>
    int SpanOf(double t)
    {
        int low = Degree, high = Count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (knots[middle] <= t && knots[middle] < Range.Max)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    double[] FindSamples()
    {
        int spans = 0;
        for (int i = Degree; i < Count; i++)
            spans += knots[i + 1] > knots[i] ? 1 : 0;
        int steps = Degree == 1 ? 1 : Math.Clamp(24 / spans, 2, Math.Max(4, Degree));
        List<double> samples = [];
        for (int i = Degree; i < Count; i++)
        {
            for (int step = 0; step < steps && knots[i + 1] > knots[i]; step++)
                samples.Add(knots[i] + (knots[i + 1] - knots[i]) * step / steps);
        }

        return [.. samples, Range.Max];
    }
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>
/// Chooses the parameters at which to cut a curve into chords, or several curves at once. Where samples are denser
/// than needed they are thinned, as by Douglas and Peucker; where they are too sparse, the gaps are divided evenly.
/// </summary>
sealed class Subdivision
{
    public const int MostChords = 1 << 16;

    /// <summary>A run of more samples than this is halved, not split at its worst, which bounds the depth.</summary>
    const int LongRun = 64;

    const int Probes = 3, MostDepth = 8, MostParts = 64;

    readonly Func<double, Point3>[] curves;
    readonly double[] samples;
    readonly Point3[][] sampled;
    readonly Tolerance tolerance;
    readonly List<double> cuts;

    Subdivision(Func<double, Point3>[] curves, double[] samples, Tolerance tolerance)
    {
        this.curves = curves;
        this.samples = samples;
        this.tolerance = tolerance;
        sampled = Array.ConvertAll(curves, curve => Array.ConvertAll(samples, t => curve(t)));
        cuts = [samples[0]];
    }

    /// <summary>The cuts from the first sample to the last, both included.</summary>
    public static double[] Of(Func<double, Point3>[] curves, double[] samples, Tolerance tolerance)
    {
        var subdivision = new Subdivision(curves, samples, tolerance);
        subdivision.Thin(0, samples.Length - 1);
        return [.. subdivision.cuts];
    }

    public static double[] Of(Curve curve, Tolerance tolerance) => curve.Radius is { } radius
        ? curve.Range.Divide(tolerance.ChordsOfArc(radius, curve.Range.Length))
        : Of([curve.At], curve.Samples, tolerance);

    public static BadGeometryException TooIntricate() => new("it needs too many triangles at this tolerance");

    void Thin(int first, int last)
    {
        if (last - first == 1)
        {
            Divide(samples[first], samples[last], depth: 0);
            return;
        }

        var (worst, excess) = WorstSample(first, last);
        if (excess <= 1 && Excess(samples[first], samples[last]) <= 1)
        {
            cuts.Add(samples[last]);
            return;
        }

        int middle = last - first > LongRun ? (first + last) / 2 : worst;
        Thin(first, middle);
        Thin(middle, last);
    }

    void Divide(double from, double to, int depth)
    {
        if (cuts.Count > MostChords)
            throw TooIntricate();
        double excess = depth < MostDepth ? Excess(from, to) : 0;
        if (!(excess > 1))
        {
            cuts.Add(to);
            return;
        }

        // Sag grows as the square of length.
        var parts = new ParameterRange(from, to).Divide((int)Math.Clamp(Math.Ceiling(Math.Sqrt(excess)), 2, MostParts));
        for (int i = 1; i < parts.Length; i++)
            Divide(parts[i - 1], parts[i], depth + 1);
    }

    (int Index, double Excess) WorstSample(int first, int last)
    {
        var worst = (Index: (first + last) / 2, Excess: 0.0);
        foreach (var points in sampled)
        {
            double allowed = tolerance.SagOf((points[last] - points[first]).Length);
            for (int i = first + 1; i < last; i++)
            {
                double excess = Chords.Distance(points[first], points[last], points[i]) / allowed;
                if (excess > worst.Excess)
                    worst = (i, excess);
            }
        }

        return worst;
    }

    /// <summary>The sag of a chord over the sag that it is allowed.</summary>
    double Excess(double from, double to)
    {
        double excess = 0;
        foreach (var curve in curves)
        {
            var start = curve(from);
            var end = curve(to);
            double allowed = tolerance.SagOf((end - start).Length);
            for (int probe = 1; probe <= Probes; probe++)
            {
                var point = curve(from + (to - from) * probe / (Probes + 1));
                excess = Math.Max(excess, Chords.Distance(start, end, point) / allowed);
            }
        }

        return excess;
    }
}

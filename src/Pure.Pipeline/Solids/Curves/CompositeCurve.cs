namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>Bounded curves joined end to end. Its parameter runs from 0 through each one's range in turn.</summary>
sealed class CompositeCurve : Curve
{
    /// <summary>Ends meet if they are within this share of the way to the middle of the curve.</summary>
    const double Gap = 1e-5;

    readonly Curve[] segments;
    readonly double[] starts;
    readonly ParameterRange range;

    public CompositeCurve(Curve[] segments)
    {
        if (segments.Length == 0 || !segments.All(segment => segment.Range.IsBounded))
            throw new BadGeometryException("a composite curve is empty or endless");
        this.segments = segments;
        starts = new double[segments.Length];
        for (int i = 1; i < segments.Length; i++)
            starts[i] = starts[i - 1] + segments[i - 1].Range.Length;
        Samples = [.. segments.SelectMany((each, i) => each.Samples.Select(t => t - each.Range.Min + starts[i]))];
        range = new(0, starts[^1] + segments[^1].Range.Length);
        range = range with { IsPeriodic = (At(range.Max) - At(0)).Length < Gap * (At(range.At(0.5)) - At(0)).Length };
    }

    public override ParameterRange Range => range;

    public override double[] Samples { get; }

    public override CurvePoint Evaluate(double t)
    {
        t = range.Wrap(t);
        int index = Rising.LastNotAbove(starts, t);
        return segments[index].Evaluate(segments[index].Range.Min + t - starts[index]);
    }
}

namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>A stretch of another curve, forwards or backwards. Its parameter runs from 0 at the same speed.</summary>
sealed class TrimmedCurve(Curve basis, double from, double to) : Curve
{
    /// <summary>Ends within this share of a period are one place, so that the stretch goes all the way round.</summary>
    const double SamePlace = 1e-9;

    readonly double direction = to < from ? -1 : 1;

    public override ParameterRange Range { get; } = new(
        0, Math.Abs(to - from), basis.Range.IsPeriodic && Math.Abs(to - from) >= basis.Range.Length * (1 - SamePlace));

    public override double[] Samples
    {
        get
        {
            var samples = basis.Range.Between(Math.Min(from, to), Math.Max(from, to), basis.Samples);
            if (direction < 0)
                Array.Reverse(samples);
            return Array.ConvertAll(samples, t => (t - from) * direction);
        }
    }

    public override double? Radius => basis.Radius;

    /// <summary>The stretch between two parameters. On a periodic curve the direction says which way round.</summary>
    public static TrimmedCurve Between(Curve basis, double from, double to, bool forwards)
    {
        if (!double.IsFinite(to - from))
            throw new BadGeometryException("a curve is not finite");
        if (!basis.Range.IsPeriodic)
            return new(basis, from, to);
        double period = forwards ? basis.Range.Length : -basis.Range.Length;
        double turns = (to - from) / period;
        turns -= Math.Floor(turns);
        return new(basis, from, from + period * (turns is < SamePlace or > 1 - SamePlace ? 1 : turns));
    }

    public override CurvePoint Evaluate(double t)
    {
        var (position, derivative) = basis.Evaluate(from + t * direction);
        return new(position, derivative * direction);
    }
}

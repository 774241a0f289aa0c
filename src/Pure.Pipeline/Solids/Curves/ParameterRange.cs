namespace Pure.Pipeline.Internal.Solids.Curves;

/// <summary>The values that a parameter takes. A periodic one may take any, and repeats beyond its ends.</summary>
readonly record struct ParameterRange(double Min, double Max, bool IsPeriodic = false)
{
    /// <summary>A parameter within this share of the range from an end differs from it only by rounding.</summary>
    const double Slack = 1e-7;

    const int MostPeriods = 1000;

    public static ParameterRange Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The range of an angle. All angles are in degrees.</summary>
    public static ParameterRange FullTurn => new(0, 360, IsPeriodic: true);

    public double Length => Max - Min;

    public bool IsBounded => double.IsFinite(Length);

    public double At(double share) => Min + share * Length;

    /// <summary>The nearest value that the parameter may take.</summary>
    public double Limit(double t) => IsPeriodic ? t : Math.Clamp(t, Min, Max);

    /// <summary>The value between the ends that stands for the same point.</summary>
    public double Wrap(double t)
    {
        if (IsPeriodic && (t < Min - Slack * Length || t > Max + Slack * Length))
            t -= Math.Floor((t - Min) / Length) * Length;
        return Math.Clamp(t, Min, Max);
    }

    /// <summary>The multiple of the period that is nearest to a distance, or 0 if there is no period.</summary>
    public double WholePeriods(double distance) => IsPeriodic ? Math.Round(distance / Length) * Length : 0;

    /// <summary>Of all the values that stand for the same point, the nearest to another.</summary>
    public double Unwrap(double t, double near) => t + WholePeriods(near - t);

    /// <summary>Both ends and evenly spaced values between them.</summary>
    public double[] Divide(int steps)
    {
        var values = new double[steps + 1];
        for (int i = 0; i < steps; i++)
            values[i] = At((double)i / steps);
        values[steps] = Max;
        return values;
    }

    /// <summary>Two values, with those of some rising samples, repeated in each period, that lie between.</summary>
    public double[] Between(double from, double to, double[] samples)
    {
        double slack = Slack * (to - from);
        double firstPeriod = IsPeriodic ? Math.Floor((from - Min) / Length) : 0;
        double periods = IsPeriodic ? Math.Floor((to - Min) / Length) - firstPeriod + 1 : 1;
        if (!(periods <= MostPeriods))
            throw new BadGeometryException("it winds round too many times");
        List<double> values = [from];
        for (int period = 0; period < periods; period++)
        {
            double shift = IsPeriodic ? (firstPeriod + period) * Length : 0;
            foreach (double sample in samples)
            {
                if (sample + shift > values[^1] + slack && sample + shift < to - slack)
                    values.Add(sample + shift);
            }
        }

        return [.. values, to];
    }
}

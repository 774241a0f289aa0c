namespace Pure.Pipeline.Internal.Formats.Interchange;

/// <summary>How a curve passes from a key to the next.</summary>
enum Segment
{
    Linear,

    /// <summary>It keeps this key's value.</summary>
    Hold,

    /// <summary>It takes the next key's value at once.</summary>
    Jump,

    /// <summary>A cubic Bézier curve in time and value.</summary>
    Bezier,
}

/// <summary>What a curve does before its first key or after its last.</summary>
enum Extrapolation
{
    Constant,
    Slope,
    Repeat,
    Mirror,

    /// <summary>Each repeat starts from the value at which the one before ended.</summary>
    Accumulate,
}

/// <summary>A value at a time in seconds, and the way on to the next key.</summary>
readonly record struct CurveKey(float Time, double Value, Segment Segment)
{
    /// <summary>The Bézier handle of this key, as its distance in time and value from it.</summary>
    public Point2 Leaving { get; init; }

    /// <summary>The Bézier handle of the next key, as the distance from the handle to that key.</summary>
    public Point2 Arriving { get; init; }
}

/// <summary>One number over time, as an animator edits it. It has at least one key.</summary>
sealed class Curve(CurveKey[] keys)
{
    public (Extrapolation Kind, double Repeats) Before { get; init; }

    public (Extrapolation Kind, double Repeats) After { get; init; }

    public ReadOnlySpan<CurveKey> Keys => keys;

    public double Start => keys[0].Time;

    public double End => keys[^1].Time;

    public bool Varies => Array.Exists(keys, key => key.Value != keys[0].Value);

    public static Curve Constant(double value) => new([new(0, value, Segment.Linear)]);

    /// <summary>When the last of some curves ends, and no earlier than 0.</summary>
    public static float LastTime(IEnumerable<Curve> curves) =>
        (float)curves.Select(curve => curve.End).Where(double.IsFinite).Append(0).Max();

    /// <summary>The times between which the curve is smooth. A step has one on each side.</summary>
    public IEnumerable<float> Breaks()
    {
        for (int i = 0; i < keys.Length; i++)
        {
            yield return keys[i].Time;
            if (i + 1 < keys.Length && keys[i].Segment == Segment.Hold)
                yield return MathF.BitDecrement(keys[i + 1].Time);
            else if (keys[i].Segment == Segment.Jump)
                yield return MathF.BitIncrement(keys[i].Time);
        }
    }

    public double At(double time) =>
        time < Start ? Beyond(Before, Start, time) : time > End ? Beyond(After, End, time) : Within(time);

    /// <summary>The last key that is not later than a time, or else the first.</summary>
    public int KeyAt(double time)
    {
        int key = 0;
        for (int later = keys.Length; later - key > 1;)
        {
            int middle = (key + later) / 2;
            if (keys[middle].Time <= time)
                key = middle;
            else
                later = middle;
        }

        return key;
    }

    double Within(double time)
    {
        int index = KeyAt(time);
        ref readonly var key = ref keys[index];
        if (index == keys.Length - 1 || time <= key.Time || key.Segment == Segment.Hold)
            return key.Value;
        double next = keys[index + 1].Value;
        double span = (double)keys[index + 1].Time - key.Time;
        double share = (time - key.Time) / span;
        if (key.Segment != Segment.Bezier)
            return key.Segment == Segment.Jump ? next : key.Value + (next - key.Value) * share;
        double t = ParameterAt(share, key.Leaving.X / span, 1 - key.Arriving.X / span);
        return Bezier(key.Value, key.Value + key.Leaving.Y, next - key.Arriving.Y, next, t);
    }

    double Beyond((Extrapolation Kind, double Repeats) way, double edge, double time)
    {
        double period = End - Start;
        double direction = Math.Sign(time - edge);
        if (way.Kind == Extrapolation.Constant || period <= 0)
            return Within(edge);
        if (way.Kind == Extrapolation.Slope)
        {
            double step = direction * period * 1e-6;
            return Within(edge) + (Within(edge) - Within(edge - step)) / step * (time - edge);
        }

        double periods = Math.Min(Math.Abs(time - edge) / period, way.Repeats);
        double laps = Math.Ceiling(periods);
        double rest = laps - periods;
        bool isReversed = way.Kind == Extrapolation.Mirror && laps % 2 == 1;
        double gain = way.Kind == Extrapolation.Accumulate ? keys[^1].Value - keys[0].Value : 0;
        return Within(edge - direction * period * (isReversed ? 1 - rest : rest)) + direction * laps * gain;
    }

    static double Bezier(double a, double b, double c, double d, double t) =>
        (1 - t) * (1 - t) * ((1 - t) * a + 3 * t * b) + t * t * (3 * (1 - t) * c + t * d);

    /// <summary>Finds by bisection where the Bézier curve from 0 to 1 with these handles reaches a value.</summary>
    static double ParameterAt(double value, double first, double second)
    {
        if (Math.Abs(first - 1 / 3.0) + Math.Abs(second - 2 / 3.0) < 1e-6)
            return value;
        double t = 0.5;
        for (double step = 0.25; step > 1e-9; step /= 2)
            t += Bezier(0, first, second, 1, t) < value ? step : -step;
        return t;
    }
}

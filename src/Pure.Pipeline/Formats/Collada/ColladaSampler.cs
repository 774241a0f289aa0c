using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Collada;

/// <summary>A <c>sampler</c>: the times of some keys, the same number of values for each, and their tangents.</summary>
sealed class ColladaSampler
{
    const long BytesPerKey = 56;

    readonly ColladaElement sampler;
    readonly double[] times, values, arriving, leaving;
    readonly string[] interpolations;

    public ColladaSampler(ColladaElement sampler, ColladaDocument document)
    {
        ColladaElement Source(string semantic) => document.SourceOf(sampler, semantic, sampler);
        double[] Optional(string semantic) => sampler.Input(semantic) is null ? [] : document.Numbers(Source(semantic));
        this.sampler = sampler;
        times = document.Numbers(Source("INPUT"));
        values = document.Numbers(Source("OUTPUT"));
        arriving = Optional("IN_TANGENT");
        leaving = Optional("OUT_TANGENT");
        interpolations = sampler.Input("INTERPOLATION") is null ? [] : document.Names(Source("INTERPOLATION"));
        document.Budget.Spend(values.Length * BytesPerKey);
    }

    int Width => times.Length == 0 ? 0 : values.Length / times.Length;

    /// <summary>A curve for each number of the output, with a time in the file made the clip's 0.</summary>
    public Curve[] Curves(double zero) =>
    [
        .. from component in Enumerable.Range(0, Width)
           select new Curve([.. times.Select((_, key) => KeyOf(key, component, zero))])
           {
               Before = (Behaviour("pre_behavior"), double.PositiveInfinity),
               After = (Behaviour("post_behavior"), double.PositiveInfinity),
           },
    ];

    Extrapolation Behaviour(string attribute) => sampler.Attribute(attribute) switch
    {
        "GRADIENT" => Extrapolation.Slope,
        "CYCLE" => Extrapolation.Repeat,
        "OSCILLATE" => Extrapolation.Mirror,
        "CYCLE_RELATIVE" => Extrapolation.Accumulate,
        _ => Extrapolation.Constant,
    };

    CurveKey KeyOf(int key, int component, double zero)
    {
        string way = interpolations.ElementAtOrDefault(key) ?? interpolations.FirstOrDefault("LINEAR");
        var segment = way == "STEP" ? Segment.Hold : Segment.Linear;
        var plain = new CurveKey((float)(times[key] - zero), values[key * Width + component], segment);
        bool hasTangents = Math.Min(arriving.Length, leaving.Length) >= values.Length;
        if (way is not ("BEZIER" or "HERMITE") || !hasTangents || key + 1 == times.Length)
            return plain;

        // A Bézier tangent is a control point, and a Hermite one a velocity. Old files give only its value.
        double third = (times[key + 1] - times[key]) / 3;
        Point2 Handle(double[] tangents, int owner, double side)
        {
            int place = owner * Width + component;
            bool hasTime = tangents.Length >= 2L * values.Length;
            double value = hasTime ? tangents[2 * place + 1] : tangents[place];
            return way == "BEZIER"
                ? new(hasTime ? side * (tangents[2 * place] - times[owner]) : third, side * (value - values[place]))
                : new(hasTime ? tangents[2 * place] / 3 : third, value / 3);
        }

        return plain with
        {
            Segment = Segment.Bezier,
            Leaving = Handle(leaving, key, side: 1),
            Arriving = Handle(arriving, key + 1, side: -1),
        };
    }
}

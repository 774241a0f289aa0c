using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Reads the keys of animation curves, which version 6100 spells in letters and later ones in flags.</summary>
/// <param name="secondsOf">Gives the time in the clip of a time in the file.</param>
/// <param name="budget">Pays for the keys.</param>
sealed class FbxCurves(Func<double, float> secondsOf, Budget budget)
{
    const int BytesPerKey = 128;
    const FbxKeyFlags Automatic = FbxKeyFlags.Auto | FbxKeyFlags.TimeIndependent | FbxKeyFlags.ClampProgressive;

    /// <summary>An <c>AnimationCurve</c>, whose keys share sets of flags and four numbers, each set by a run.</summary>
    public Curve? Read(FbxRecord curve)
    {
        double[] times = curve.RealsOf("KeyTime");
        double[] values = curve.RealsOf("KeyValueFloat");
        int[] flags = curve.IntegersOf("KeyAttrFlags");
        int[] runs = curve.IntegersOf("KeyAttrRefCount");
        float[] data = AttributeData(curve);
        if (times.Length != values.Length)
            throw curve.Fault($"a curve has {times.Length} times but {values.Length} values");
        budget.Spend((long)times.Length * BytesPerKey);
        var keys = new FbxKey[times.Length];
        int sets = Math.Min(Math.Min(flags.Length, runs.Length), data.Length / 4);
        for (int key = 0, set = 0, used = 0; key < keys.Length; key++, used++)
        {
            if (set + 1 < sets && used >= runs[set])
            {
                set++;
                used = 0;
            }

            keys[key] = sets == 0
                ? new(secondsOf(times[key]), values[key], FbxKeyFlags.Linear)
                : FbxKey.Of(secondsOf(times[key]), values[key], (FbxKeyFlags)flags[set], data.AsSpan(4 * set, 4));
        }

        return ToCurve(keys, curve);
    }

    /// <summary>A <c>Channel</c> of a take, such as <c>Key: 0,1.5,U,s,0,0,n, 46186158000,2,L</c>.</summary>
    public Curve? ReadLetters(FbxRecord channel)
    {
        var list = channel["Key"];
        if (list is not { Values.Length: > 1 })
            return channel["Default"] is { } still ? Curve.Constant(still[0].Number) : null;
        if (list[0].Content is BadFileException unreadable)
            throw unreadable;
        var keys = new List<FbxKey>();
        int at = 0;
        double Number() => at < list.Values.Length && list[at].Content is null ? list[at++].Number : 0;
        string Letter() => list[at].Content is string ? list[at++].Text : "";
        while (at < list.Values.Length)
        {
            var key = new FbxKey(secondsOf(Number()), Number(), FbxKeyFlags.Linear);
            keys.Add(Letter() switch
            {
                "L" => key,
                "C" => key with { Flags = FbxKeyFlags.Constant | (Letter() == "n" ? FbxKeyFlags.ConstantNext : 0) },
                "U" => Cubic(key, Letter, Number),
                _ => throw list.Fault("an animation key is of no known kind"),
            });
        }

        return ToCurve([.. keys], channel);
    }

    /// <summary>A letter for the kind of tangent and its numbers, then one for the sides that have weights.</summary>
    static FbxKey Cubic(FbxKey key, Func<string> letter, Func<double> number)
    {
        key = letter() switch
        {
            "s" or "b" => key with { Flags = FbxKeyFlags.User, First = number(), Second = number() },
            "t" => key with { Flags = FbxKeyFlags.Tcb, First = number(), Second = number(), Third = number() },
            "p" or "q" => key with { Flags = Automatic, First = number(), Second = number() },
            _ => key with { Flags = Automatic },
        };
        return letter() switch
        {
            "a" => key with { RightWeight = number(), NextLeftWeight = number() },
            "r" => key with { RightWeight = number() },
            "l" => key with { NextLeftWeight = number() },
            _ => key,
        };
    }

    /// <summary>Since version 7200 a text file gives each of these floats by its bits, as a whole number.</summary>
    static float[] AttributeData(FbxRecord curve)
    {
        double[] numbers = curve.RealsOf("KeyAttrDataFloat");
        bool areBits = curve["KeyAttrDataFloat"]?[0].Content is int[]
            || (curve.IsText && Array.TrueForAll(numbers, double.IsInteger));
        return Array.ConvertAll(numbers, each => areBits ? BitConverter.Int32BitsToSingle((int)each) : (float)each);
    }

    static Curve? ToCurve(FbxKey[] keys, FbxRecord record) => keys.Length == 0 ? null : new(FbxKey.Resolve(keys))
    {
        Before = ExtrapolationIn(record["Pre-Extrapolation"]),
        After = ExtrapolationIn(record["Post-Extrapolation"]),
    };

    static (Extrapolation, double Repeats) ExtrapolationIn(FbxRecord? record)
    {
        var kind = record?.TextOf("Type") switch
        {
            "R" => Extrapolation.Repeat,
            "M" => Extrapolation.Mirror,
            "K" => Extrapolation.Slope,
            "A" => Extrapolation.Accumulate,
            _ => Extrapolation.Constant,
        };
        return (kind, record?["Repetition"]?[0].Number is >= 0 and var repeats ? repeats : double.PositiveInfinity);
    }
}

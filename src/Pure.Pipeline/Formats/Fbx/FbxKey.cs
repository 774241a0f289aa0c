using Pure.Pipeline.Internal.Formats.Interchange;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>The flags of a key, as the SDK's FbxAnimCurveDef numbers them.</summary>
[Flags]
enum FbxKeyFlags
{
    Constant = 0x2,
    Linear = 0x4,
    Auto = 0x100,

    /// <summary>In a constant key, which has no tangents, the bit of <see cref="Auto"/> has this meaning.</summary>
    ConstantNext = Auto,
    Tcb = 0x200,
    User = 0x400,
    Break = 0x800,
    Clamp = 0x1000,
    TimeIndependent = 0x2000,
    ClampProgressive = 0x4000,
    WeightedRight = 0x100_0000,
    WeightedNextLeft = 0x200_0000,
}

/// <summary>A key as it is stored. It describes the span that follows it, and so the next key's left side.</summary>
readonly record struct FbxKey(float Time, double Value, FbxKeyFlags Flags)
{
    /// <summary>The slope to the right, an automatic key's bias negated, or a TCB key's tension.</summary>
    public double First { get; init; }

    /// <summary>The slope or bias to the left of the next key, or a TCB key's continuity.</summary>
    public double Second { get; init; }

    /// <summary>A TCB key's bias.</summary>
    public double Third { get; init; }

    /// <summary>The share of the span that this key's handle covers.</summary>
    public double RightWeight { get; init; } = 1 / 3.0;

    public double NextLeftWeight { get; init; } = 1 / 3.0;

    bool IsCubic => !Has(FbxKeyFlags.Constant | FbxKeyFlags.Linear);

    public static FbxKey Of(float time, double value, FbxKeyFlags flags, ReadOnlySpan<float> data)
    {
        // The third number's bits hold both weights, 16 bits each, in 9,999ths.
        uint weights = BitConverter.SingleToUInt32Bits(data[2]);
        return new(time, value, flags)
        {
            First = data[0],
            Second = data[1],
            Third = data[2],
            RightWeight = flags.HasFlag(FbxKeyFlags.WeightedRight) ? (weights & 0xFFFF) / 9999.0 : 1 / 3.0,
            NextLeftWeight = flags.HasFlag(FbxKeyFlags.WeightedNextLeft) ? (weights >> 16) / 9999.0 : 1 / 3.0,
        };
    }

    /// <summary>Works out the handles, many of which the file leaves to its reader.</summary>
    public static CurveKey[] Resolve(FbxKey[] keys)
    {
        var resolved = new CurveKey[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            var key = keys[i];
            var segment = !key.Has(FbxKeyFlags.Constant) ? Segment.Linear
                : key.Has(FbxKeyFlags.ConstantNext) ? Segment.Jump
                : Segment.Hold;
            resolved[i] = new(key.Time, key.Value, segment);
            if (!key.IsCubic || i == keys.Length - 1)
                continue;
            double span = (double)keys[i + 1].Time - key.Time;
            double leaving = Slopes(keys, i)?.Right ?? key.First;
            double arriving = Slopes(keys, i + 1)?.Left ?? (key.Has(FbxKeyFlags.Tcb) ? 0 : key.Second);
            resolved[i] = resolved[i] with
            {
                Segment = Segment.Bezier,
                Leaving = new(span * key.RightWeight, span * key.RightWeight * leaving),
                Arriving = new(span * key.NextLeftWeight, span * key.NextLeftWeight * arriving),
            };
        }

        return resolved;
    }

    /// <summary>The slopes on the two sides of a key, or null if they are stored.</summary>
    static (double Left, double Right)? Slopes(FbxKey[] keys, int index)
    {
        var key = keys[index];
        if (!key.IsCubic || !key.Has(FbxKeyFlags.Auto | FbxKeyFlags.Tcb))
            return null;
        var before = keys[Math.Max(index - 1, 0)];
        var after = keys[Math.Min(index + 1, keys.Length - 1)];
        bool isInner = before.Time < key.Time && key.Time < after.Time;
        double chord = Slope(before, after);
        if (key.Has(FbxKeyFlags.Tcb))
            return key.KochanekBartels(isInner ? Slope(before, key) : chord, isInner ? Slope(key, after) : chord);

        bool hasTwoBiases = key.Has(FbxKeyFlags.Break) || index == keys.Length - 1;
        return (
            Automatic(before, key, after, hasTwoBiases ? before.Second : -key.First),
            Automatic(before, key, after, -key.First));
    }

    /// <summary>
    /// A bias of 100 turns the slope to that from the key before, and −100 to that towards the key after. Past ±500 it
    /// also tilts the slope by the square of the excess.
    /// </summary>
    static double Automatic(FbxKey before, FbxKey key, FbxKey after, double bias)
    {
        bool isLevel = (before.Time < key.Time && before.Value == key.Value)
            || (key.Time < after.Time && after.Value == key.Value);
        if (key.Has(FbxKeyFlags.Clamp) && isLevel)
            return 0;
        double slope = Slope(before, after);
        double bend = 0;
        if (before.Time < key.Time && key.Time < after.Time)
        {
            slope = key.Has(FbxKeyFlags.TimeIndependent) ? slope : (Slope(before, key) + Slope(key, after)) / 2;
            bend = Slope(before, key) - Slope(key, after);
        }

        double excess = Math.Max(Math.Abs(bias) - 500, 0);
        slope += bend / 2 * bias / 100 + Math.CopySign(excess * excess / 250, bend > 0 ? bias : -bias);
        if (key.Has(FbxKeyFlags.ClampProgressive))
        {
            // No handle may pass the value of the key beside it.
            double left = Slope(before, key) / before.NextLeftWeight;
            double right = Slope(key, after) / key.RightWeight;
            double steepest = left * right > 0 ? Math.Min(Math.Abs(left), Math.Abs(right)) : 0;
            slope = Math.CopySign(Math.Min(Math.Abs(slope), steepest), slope);
        }

        return slope;
    }

    static double Slope(FbxKey from, FbxKey to) =>
        to.Time > from.Time ? (to.Value - from.Value) / ((double)to.Time - from.Time) : 0;

    /// <summary>Kochanek and Bartels's spline (1984), with its tension, continuity and bias.</summary>
    (double Left, double Right) KochanekBartels(double incoming, double outgoing)
    {
        double behind = (1 - First) * (1 + Third) * incoming / 2;
        double ahead = (1 - First) * (1 - Third) * outgoing / 2;
        return (behind * (1 - Second) + ahead * (1 + Second), behind * (1 + Second) + ahead * (1 - Second));
    }

    bool Has(FbxKeyFlags any) => (Flags & any) != 0;
}

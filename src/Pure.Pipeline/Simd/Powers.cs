using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Powers and logarithms in lanes, from Chebyshev fits that are good to about one part in 100,000.</summary>
static class Powers
{
    const int MantissaBits = 23, RootOfHalfBits = 0x3F3504F3;

    /// <summary>A power of a number that is not negative.</summary>
    [MethodImpl(Inline)]
    public static Floats Pow(this Floats x, Floats exponent) => (x.Log2() * exponent).Exp2();

    /// <summary>
    /// 1 / √x to one part in a million, from a guess by its bits and two of Newton's steps (Kadlec's constants). It
    /// leaves the divider free for other work.
    /// </summary>
    [MethodImpl(Inline)]
    public static Floats InverseSqrt(this Floats x)
    {
        var guess = Vector.AsVectorSingle(Of(0x5F1FFFF9) - (Vector.AsVectorInt32(x) >> 1));
        guess *= MulAdd(x * -0.703952253f, guess * guess, 1.68191409f);
        return guess * MulAdd(x * -0.5f, guess * guess, 1.5f);
    }

    /// <summary>The cosine of so many whole turns, by the Taylor series of a sine within a quarter turn.</summary>
    [MethodImpl(Inline)]
    public static Floats CosOfTurns(this Floats turns)
    {
        var x = (0.25f - (turns - turns.Round()).Abs()) * (2 * MathF.PI);
        var square = x * x;
        var tail = MulAdd(square, MulAdd(square, 1f / 362880, -1f / 5040), 1f / 120);
        return x * MulAdd(square, MulAdd(square, tail, -1f / 6), 1);
    }

    /// <summary>eˣ.</summary>
    [MethodImpl(Inline)]
    public static Floats Exp(this Floats x) => (x * 1.442695f).Exp2();

    /// <summary>Zero gives −127.</summary>
    [MethodImpl(Inline)]
    public static Floats Log2(this Floats x)
    {
        // Split x into a power of two and 1 + t, with 1 + t between √½ and √2.
        var doublings = (Vector.AsVectorInt32(x) + -RootOfHalfBits) >> MantissaBits;
        var t = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (doublings << MantissaBits)) - 1;
        var high = MulAdd(t, MulAdd(t, -0.202289264f, 0.316898187f), -0.366925771f);
        var low = MulAdd(t, MulAdd(t, 0.479925573f, -0.721195752f), 1.44270044f);
        return MulAdd(t, MulAdd(t * t * t, high, low), doublings.ToFloats());
    }

    /// <summary>Stops at 2⁻⁶⁰, so that what is made of the result is never a slow subnormal number.</summary>
    [MethodImpl(Inline)]
    public static Floats Exp2(this Floats x)
    {
        x = x.AtLeast(-60);
        var whole = x.Round();
        var t = x - whole;
        var series = MulAdd(t, MulAdd(t, MulAdd(t, 0.00965671029f, 0.0558382829f), 0.240225301f), 0.693136734f);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(MulAdd(t, series, 1)) + (whole.ToInts() << MantissaBits));
    }
}

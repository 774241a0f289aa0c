using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// Arithmetic on all lanes at once. Each operation here gives the same bits on every machine, and none mixes lanes,
/// so no result depends on how many there are.
/// </summary>
static class Lanes
{
    /// <summary>The lane count of the widest machine, for which arrays are laid out and padded.</summary>
    public const int Most = 16;

    public static int Count { [MethodImpl(Inline)] get => Floats.Count; }

    /// <summary>A bit for each lane.</summary>
    public static int All { [MethodImpl(Inline)] get => (1 << Floats.Count) - 1; }

    [MethodImpl(Inline)] public static Floats Of(float value) => new(value);

    [MethodImpl(Inline)] public static Ints Of(int value) => new(value);

    /// <summary>The least multiple of the lane count that is no less than a number.</summary>
    [MethodImpl(Inline)] public static int RoundUp(int count) => (count + Count - 1) & -Count;

    /// <summary>The first lane among some bits.</summary>
    [MethodImpl(Inline)] public static int First(int bits) => BitOperations.TrailingZeroCount(bits);

    /// <summary>a · b + c, rounded once.</summary>
    [MethodImpl(Inline)] public static Floats MulAdd(Floats a, Floats b, Floats c) => Vector.FusedMultiplyAdd(a, b, c);

    [MethodImpl(Inline)] public static Floats MulAdd(Floats a, float b, Floats c) => MulAdd(a, Of(b), c);

    [MethodImpl(Inline)] public static Floats MulAdd(Floats a, float b, float c) => MulAdd(a, Of(b), Of(c));

    [MethodImpl(Inline)] public static Floats MulAdd(Floats a, Floats b, float c) => MulAdd(a, b, Of(c));

    /// <summary>One lane of a vector that is already in memory.</summary>
    [MethodImpl(Inline)]
    public static T At<T>(this in Vector<T> lanes, int lane) =>
        Unsafe.Add(ref Unsafe.As<Vector<T>, T>(ref Unsafe.AsRef(in lanes)), lane & (Count - 1));

    /// <summary>The vector that starts at an index. One comparison does the work of a slice's several.</summary>
    [MethodImpl(Inline)]
    public static Vector<T> VectorAt<T>(this ReadOnlySpan<T> values, int index)
    {
        if ((ulong)(uint)index + (uint)Vector<T>.Count > (uint)values.Length)
            ThrowOverrun();
        return Vector.LoadUnsafe(in MemoryMarshal.GetReference(values), (uint)index);
    }

    static void ThrowOverrun() => throw new ArgumentException("A row was overrun.");

    extension(Floats a)
    {
        [MethodImpl(Inline)] public static Floats operator +(Floats left, float right) => left + Of(right);

        [MethodImpl(Inline)] public static Floats operator -(Floats left, float right) => left - Of(right);

        [MethodImpl(Inline)] public static Floats operator -(float left, Floats right) => Of(left) - right;

        [MethodImpl(Inline)] public static Floats operator /(float left, Floats right) => Of(left) / right;

        [MethodImpl(Inline)] public static Ints operator <(Floats left, Floats right) => Vector.LessThan(left, right);

        [MethodImpl(Inline)] public static Ints operator >(Floats left, Floats right) => Vector.LessThan(right, left);

        [MethodImpl(Inline)] public static Ints operator <(Floats left, float right) => left < Of(right);

        [MethodImpl(Inline)] public static Ints operator >(Floats left, float right) => Of(right) < left;

        [MethodImpl(Inline)] public Ints Is(Floats b) => Vector.Equals(a, b);

        /// <summary>The greater of the two, or the bound if either is not a number.</summary>
        [MethodImpl(Inline)]
        public Floats AtLeast(Floats bound) =>
            Sse.IsSupported ? Vector.MaxNative(a, bound) : (a > bound).Select(a, bound);

        /// <summary>The lesser of the two, or the bound if either is not a number.</summary>
        [MethodImpl(Inline)]
        public Floats AtMost(Floats bound) =>
            Sse.IsSupported ? Vector.MinNative(a, bound) : (a < bound).Select(a, bound);

        [MethodImpl(Inline)] public Floats AtLeast(float bound) => a.AtLeast(Of(bound));

        [MethodImpl(Inline)] public Floats AtMost(float bound) => a.AtMost(Of(bound));

        [MethodImpl(Inline)] public Floats Clamped(float min, float max) => a.AtLeast(min).AtMost(max);

        [MethodImpl(Inline)] public Floats Lerp(Floats b, Floats t) => MulAdd(b - a, t, a);

        [MethodImpl(Inline)] public Floats Squared() => a * a;

        [MethodImpl(Inline)] public Floats Sqrt() => Vector.SquareRoot(a);

        [MethodImpl(Inline)] public Floats Abs() => Vector.Abs(a);

        /// <summary>−1 where it is negative, and otherwise 1.</summary>
        [MethodImpl(Inline)] public Floats Sign() => (a < 0).Select(-Floats.One, Floats.One);

        [MethodImpl(Inline)] public Floats Floor() => Vector.Floor(a);

        [MethodImpl(Inline)] public Floats Round() => Vector.Round(a);

        /// <summary>Drops the fraction. Machines agree only on numbers that fit.</summary>
        [MethodImpl(Inline)] public Ints ToInts() => Vector.ConvertToInt32Native(a);
    }

    extension(Ints a)
    {
        [MethodImpl(Inline)] public static Ints operator +(Ints left, int right) => left + Of(right);

        [MethodImpl(Inline)] public static Ints operator <(Ints left, int right) => Vector.LessThan(left, Of(right));

        [MethodImpl(Inline)] public static Ints operator >(Ints left, int right) => Vector.LessThan(Of(right), left);

        [MethodImpl(Inline)] public Ints Is(Ints b) => Vector.Equals(a, b);

        [MethodImpl(Inline)] public Ints AtLeast(int bound) => Vector.Max(a, Of(bound));

        [MethodImpl(Inline)] public Ints AtMost(int bound) => Vector.Min(a, Of(bound));

        [MethodImpl(Inline)] public Floats ToFloats() => Vector.ConvertToSingle(a);

        [MethodImpl(Inline)] public Floats Select(Floats yes, Floats no) => Vector.ConditionalSelect(a, yes, no);

        [MethodImpl(Inline)] public Ints Select(Ints yes, Ints no) => Vector.ConditionalSelect(a, yes, no);

        /// <summary>The value where the mask holds, and zero elsewhere.</summary>
        [MethodImpl(Inline)] public Floats Keep(Floats value) => Vector.AsVectorSingle(a) & value;

        /// <summary>Not a number where the mask holds, which fails every comparison. Elsewhere, the value.</summary>
        [MethodImpl(Inline)] public Floats Spoil(Floats value) => Vector.AsVectorSingle(a) | value;

        /// <summary>The mask as one bit for each lane.</summary>
        [MethodImpl(Inline)]
        public int Bits() =>
            Count == 16 ? (int)a.AsVector512().ExtractMostSignificantBits()
            : Count == 8 ? (int)a.AsVector256().ExtractMostSignificantBits()
            : (int)a.AsVector128().ExtractMostSignificantBits();
    }
}

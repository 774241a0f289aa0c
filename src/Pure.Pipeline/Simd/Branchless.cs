using System.Runtime.Intrinsics.X86;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Choices that cannot be predicted, made by arithmetic. In a loop the JIT would branch on them.</summary>
static class Branchless
{
    /// <summary>The differences must not overflow.</summary>
    [MethodImpl(Inline)]
    public static long Clamp(long value, long least, long most)
    {
        long under = value - least;
        long over = value - most;
        return value - (under & under >> 63) - (over & ~(over >> 63));
    }

    /// <summary>The greater of the two, or the bound if either is not a number.</summary>
    [MethodImpl(Inline)]
    public static float AtLeast(float value, float bound) =>
        Sse.IsSupported ? float.MaxNative(value, bound) : value > bound ? value : bound;

    [MethodImpl(Inline)]
    public static int Select(bool condition, int yes, int no) => no ^ (yes ^ no) & -(condition ? 1 : 0);
}

using System.Runtime.Intrinsics.X86;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Sets of the numbers below 64, as the bits of a word.</summary>
static class BitSets
{
    [MethodImpl(Inline)] public static ulong WithoutLowest(ulong set) => set & set - 1;

    /// <summary>The set less so many of its lowest members.</summary>
    [MethodImpl(Inline)]
    public static ulong WithoutLowest(ulong set, int count)
    {
        if (Bmi2.X64.IsSupported)
            return Bmi2.X64.ParallelBitDeposit(ulong.MaxValue << count, set);
        for (; count > 0; count--)
            set = WithoutLowest(set);
        return set;
    }
}

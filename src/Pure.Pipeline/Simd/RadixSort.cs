namespace Pure.Pipeline.Internal.Simd;

/// <summary>Sorting with no comparisons, whose branches could not be predicted.</summary>
static class RadixSort
{
    /// <summary>One pass: a counting sort by a few bits, which keeps equal items in their order.</summary>
    [MethodImpl(Kernel)]
    public static void ByDigit(ReadOnlySpan<long> from, Span<long> to, int shift, int bits)
    {
        Span<int> next = stackalloc int[1 << bits];
        int mask = next.Length - 1;
        foreach (long item in from)
            next[(int)(item >> shift) & mask]++;
        PrefixSum.Exclusive(next);
        foreach (long item in from)
            to[next[(int)(item >> shift) & mask]++] = item;
    }
}

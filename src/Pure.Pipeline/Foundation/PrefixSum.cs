namespace Pure.Pipeline.Internal.Foundation;

/// <summary>The middle step of a counting sort.</summary>
static class PrefixSum
{
    /// <summary>Replaces each count by the sum of those before it, and returns the sum of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Exclusive(Span<int> counts)
    {
        int total = 0;
        foreach (ref int count in counts)
        {
            int before = total;
            total = checked(total + count);
            count = before;
        }

        return total;
    }
}

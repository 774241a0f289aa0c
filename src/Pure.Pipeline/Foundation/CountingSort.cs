namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Sorts the indices of some keys into buckets. Within a bucket they keep their order.</summary>
static class CountingSort
{
    const int FewestPerThread = 1 << 16;

    /// <summary>Returns where each bucket ends. Keys whose top bits name no bucket come after the last.</summary>
    /// <param name="keys">The keys, taken as unsigned.</param>
    /// <param name="shift">How many of their lowest bits do not count.</param>
    /// <param name="buckets">How many buckets there are.</param>
    /// <param name="order">Where the indices go.</param>
    /// <param name="execution">The threads.</param>
    public static int[] ByTopBits(ReadOnlyMemory<int> keys, int shift, int buckets, int[] order, Execution execution)
    {
        int shares = Math.Clamp(keys.Length / FewestPerThread, 1, execution.Threads);
        int Start(int share) => (int)((long)keys.Length * share / shares);
        ReadOnlySpan<int> KeysOf(int share) => keys.Span[Start(share)..Start(share + 1)];
        int[][] next = execution.Map(shares, share => Count(KeysOf(share), shift, buckets));
        for (int bucket = 0, total = 0; bucket <= buckets; bucket++)
        {
            foreach (int[] counts in next)
                (counts[bucket], total) = (total, total + counts[bucket]);
        }

        execution.For(shares, share => Place(KeysOf(share), Start(share), shift, next[share], order));
        return next[^1][..buckets];
    }

    [MethodImpl(Inline)]
    static int BucketOf(int key, int shift, int buckets) => (int)Math.Min((long)(uint)key >> shift, buckets);

    [MethodImpl(Kernel)]
    static int[] Count(ReadOnlySpan<int> keys, int shift, int buckets)
    {
        var counts = new int[buckets + 1];
        foreach (int key in keys)
            counts[BucketOf(key, shift, buckets)]++;
        return counts;
    }

    [MethodImpl(Kernel)]
    static void Place(ReadOnlySpan<int> keys, int first, int shift, int[] next, int[] order)
    {
        for (int i = 0; i < keys.Length; i++)
            order[next[BucketOf(keys[i], shift, next.Length - 1)]++] = first + i;
    }
}

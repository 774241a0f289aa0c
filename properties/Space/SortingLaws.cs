using Pure.Pipeline.Internal.Foundation;

namespace Pure.Properties;

public sealed class SortingLaws
{
    [Law(30)]
    public void A_counting_sort_keeps_the_order_within_each_bucket_on_any_number_of_threads(int seed)
    {
        var random = new Random(seed);
        int bits = random.Next(0, 11), buckets = random.Next(1, (1 << bits) + 1);
        int[] keys = [.. Enumerable.Range(0, random.Next(2) == 0 ? 100 : 250_000).Select(_ => (int)random.NextInt64())];
        long BucketOf(int index) => Math.Min(buckets, (long)(uint)keys[index] >> 32 - bits);

        var order = new int[keys.Length];
        int[] ends = CountingSort.ByTopBits(keys, 32 - bits, buckets, order, new() { Threads = random.Next(1, 5) });

        Assert.True(Enumerable.Range(0, keys.Length).OrderBy(BucketOf).SequenceEqual(order));
        Assert.Equal(order.Count(index => BucketOf(index) == 0), ends[0]);
        Assert.Equal(order.Count(index => BucketOf(index) < buckets), ends[^1]);
    }
}

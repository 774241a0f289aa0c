using Pure.Pipeline.Internal.Simd;

namespace Pure.Tests;

public sealed class PageTableTests
{
    [Fact]
    public void Pages_that_many_threads_fill_in_keep_their_words_through_a_collection()
    {
        static int[] WordsOf(int page) => [.. Enumerable.Range(page * 10_000, 1 + page * 37 % 4096)];
        var table = new PageTable(602);
        Parallel.For(0, 1200, job => table.Fill(job / 2, WordsOf(job / 2)));
        table.Share(600, 7);
        GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);

        Assert.All(Enumerable.Range(0, 600), page => Assert.True(table[page].SequenceEqual(WordsOf(page))));
        Assert.Equal(WordsOf(7), table[600].ToArray());
        Assert.False(table.Has(601));
    }
}

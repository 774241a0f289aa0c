namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Bulk work on long lists, with results that do not depend on the number of threads.</summary>
static class Batches
{
    const int Length = 256;

    /// <summary>All that the body adds to its list for each index, in the order of the indices.</summary>
    public static T[] Gather<T>(this Execution execution, int count, Action<int, List<T>> body)
    {
        var batches = new List<T>[(count + Length - 1) / Length];
        execution.ForRanges(count, Length, (start, end) =>
        {
            var results = batches[start / Length] = [];
            for (int index = start; index < end; index++)
                body(index, results);
        });

        var all = new T[batches.Sum(batch => batch.Count)];
        int filled = 0;
        foreach (var batch in batches)
        {
            batch.CopyTo(all, filled);
            filled += batch.Count;
        }

        return all;
    }

    /// <summary>Sorts in linear time items whose order begins with a key that few of them share.</summary>
    public static T[] SortedByBucket<T>(this List<T> items, int keyCount, Func<T, int> keyOf) where T : IComparable<T>
    {
        var next = new int[keyCount + 1];
        var sorted = new T[items.Count];
        foreach (var item in items)
            next[keyOf(item) + 1]++;
        for (int key = 0; key < keyCount; key++)
            next[key + 1] += next[key];
        foreach (var item in items)
            sorted[next[keyOf(item)]++] = item;
        for (int key = 0, start = 0; key < keyCount; start = next[key++])
            sorted.AsSpan(start..next[key]).Sort();
        return sorted;
    }
}

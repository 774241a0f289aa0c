using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// A list that is searched in logarithmic time (Pugh, "Skip lists", 1990). The caller says where each item goes, so
/// the list stays whole even where rounding makes the caller's order contradict itself.
/// </summary>
sealed class SkipList<T> where T : class
{
    const int Levels = 12;

    readonly Entry head = new(null, Levels);
    readonly Entry[] path = new Entry[Levels];
    ulong added;

    /// <summary>The last item of which a test holds, given that it holds up to some item and not after.</summary>
    public T? FindLast<TKey>(TKey key, Func<T, TKey, bool> comesBefore)
    {
        var entry = head;
        for (int level = Levels - 1; level >= 0; level--)
        {
            while (entry.Links[level].Next is { } next && comesBefore(next.Item!, key))
                entry = next;
            path[level] = entry;
        }

        return entry.Item;
    }

    /// <summary>Adds an item just after the one that was last found.</summary>
    public Entry InsertAfterFound(T item)
    {
        // A hash stands in for the coin: one entry in four reaches each next level.
        added++;
        int height = 1 + BitOperations.LeadingZeroCount(added * 0x9E37_79B9_7F4A_7C15) / 2;
        var entry = new Entry(item, Math.Min(height, Levels));
        for (int level = 0; level < entry.Links.Length; level++)
        {
            var next = path[level].Links[level].Next;
            entry.Links[level] = new(path[level], next);
            path[level].Links[level].Next = entry;
            next?.Links[level].Previous = entry;
        }

        return entry;
    }

    public record struct Link(Entry? Previous, Entry? Next);

    public sealed class Entry(T? item, int height)
    {
        public T? Item => item;

        public Link[] Links { get; } = new Link[height];

        public void Remove()
        {
            for (int level = 0; level < Links.Length; level++)
            {
                var (previous, next) = Links[level];
                previous!.Links[level].Next = next;
                next?.Links[level].Previous = previous;
            }
        }
    }
}

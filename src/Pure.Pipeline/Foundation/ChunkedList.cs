namespace Pure.Pipeline.Internal.Foundation;

/// <summary>Values whose number is known only at the end. They are kept in blocks and so moved just once.</summary>
sealed class ChunkedList<T> where T : unmanaged
{
    const int BlockLength = 32 * 1024;

    readonly List<T[]> blocks = [];

    public int Count { get; private set; }

    public T this[int index] => blocks[(int)((uint)index / BlockLength)][(uint)index % BlockLength];

    public void Add(ReadOnlySpan<T> items)
    {
        while (!items.IsEmpty)
        {
            var room = Append(items.Length);
            items[..room.Length].CopyTo(room);
            items = items[room.Length..];
        }
    }

    /// <summary>Adds items at an index at or past the end, so that a list that few fill can stay empty.</summary>
    public void AddAt(int index, ReadOnlySpan<T> items, T padding)
    {
        if (!items.IsEmpty)
            PadTo(index, padding);
        Add(items);
    }

    /// <summary>Adds copies of one item until there are <paramref name="count"/> in all.</summary>
    public void PadTo(int count, T item)
    {
        while (Count < count)
            Append(count - Count).Fill(item);
    }

    public bool HasSameItems(ChunkedList<T> other)
    {
        bool same = Count == other.Count;
        for (int block = 0; same && block < blocks.Count; block++)
            same = Block(block).SequenceEqual(other.Block(block));
        return same;
    }

    public T[] ToArray(Execution execution) => ToArray<T>(execution, static (block, items) => block.CopyTo(items));

    public TResult[] ToArray<TResult>(Execution execution, Action<ReadOnlySpan<T>, Span<TResult>> convert)
    {
        var items = GC.AllocateUninitializedArray<TResult>(Count);
        execution.ForRanges(Count, BlockLength, (start, end) =>
            convert(Block(start / BlockLength), items.AsSpan(start..end)));
        return items;
    }

    Span<T> Block(int block) => blocks[block].AsSpan(0, Math.Min(BlockLength, Count - block * BlockLength));

    Span<T> Append(int most)
    {
        if (Count > Array.MaxLength - BlockLength)
            throw BadFileException.ListTooLong();
        int used = Count % BlockLength, taken = Math.Min(most, BlockLength - used);
        if (used == 0)
            blocks.Add(GC.AllocateUninitializedArray<T>(Count == 0 ? taken : BlockLength));

        // A small file should not cost a whole block, so the first starts with just what it needs.
        if (used + taken > blocks[^1].Length)
        {
            var full = GC.AllocateUninitializedArray<T>(BlockLength);
            blocks[^1].CopyTo(full.AsSpan());
            blocks[^1] = full;
        }

        Count += taken;
        return blocks[^1].AsSpan(used, taken);
    }
}

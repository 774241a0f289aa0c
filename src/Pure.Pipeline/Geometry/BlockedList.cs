namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// A list kept in blocks, as the leaves of a B-tree are, so that a search by halving touches little memory and a change
/// moves only a block. The caller says where each item goes, so the list stays whole even where rounding makes the
/// caller's order contradict itself.
/// </summary>
sealed class BlockedList<T> where T : BlockedList<T>.Item
{
    const int BlockSize = 128;

    /// <summary>Only a list's sole block may be empty.</summary>
    readonly List<List<T>> blocks = [[]];

    // Just after the item that was last found.
    int foundBlock, foundEnd;

    /// <summary>The last item of which a test holds, given that it holds up to some item and not after.</summary>
    public T? FindLast<TKey>(TKey key, Func<T, TKey, bool> comesBefore)
    {
        foundBlock = 0;
        for (int end = blocks.Count; end - foundBlock > 1;)
        {
            int middle = (foundBlock + end) / 2;
            if (comesBefore(blocks[middle][0], key))
                foundBlock = middle;
            else
                end = middle;
        }

        var block = blocks[foundBlock];
        foundEnd = 0;
        for (int end = block.Count; foundEnd < end;)
        {
            int middle = (foundEnd + end) / 2;
            if (comesBefore(block[middle], key))
                foundEnd = middle + 1;
            else
                end = middle;
        }

        return foundEnd > 0 ? block[foundEnd - 1] : null;
    }

    /// <summary>Adds an item just after the one that was last found.</summary>
    public void InsertAfterFound(T item)
    {
        var block = blocks[foundBlock];
        block.Insert(foundEnd, item);
        item.Block = block;
        if (block.Count < BlockSize)
            return;
        var upperHalf = block[(BlockSize / 2)..];
        block.RemoveRange(BlockSize / 2, upperHalf.Count);
        foreach (var moved in upperHalf)
            moved.Block = upperHalf;
        blocks.Insert(foundBlock + 1, upperHalf);
    }

    /// <summary>Takes an item out, if it is still there.</summary>
    public void Remove(T item)
    {
        if (item.Block is not { } block)
            return;
        item.Block = null;
        int index = 0;
        while (block[index] != item)
            index++;
        block.RemoveAt(index);
        if (block.Count == 0 && blocks.Count > 1)
            blocks.Remove(block);
    }

    /// <summary>An item knows its block, so that it can be taken out with no search.</summary>
    public abstract class Item
    {
        public List<T>? Block { get; set; }
    }
}

namespace Pure.Pipeline;

/// <summary>
/// One of <paramref name="Count"/> even shares of a list of work. Shard 0 is the same as shard
/// <paramref name="Count"/>, so workers may count from 0 or from 1. The default value takes everything.
/// </summary>
public readonly record struct JobShard(int Index, int Count)
{
    /// <summary>Whether the item at a position, counted from 0, is this shard's.</summary>
    /// <exception cref="ArgumentException">The index does not lie from 0 to the count.</exception>
    public bool Takes(int position) => Index >= 0 && Index <= Count
        ? Count == 0 || (position + 1L) % Count == Index % Count
        : throw new ArgumentException($"There is no shard {Index} of {Count}.");
}

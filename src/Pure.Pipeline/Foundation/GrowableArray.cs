namespace Pure.Pipeline.Internal.Foundation;

/// <summary>A list of plain values that shows its span. It neither clears its memory nor tracks its versions.</summary>
sealed class GrowableArray<T> where T : unmanaged
{
    T[] items = [];

    /// <summary>Lowering it forgets the last items.</summary>
    public int Count { get; set; }

    public Span<T> Span => items.AsSpan(0, Count);

    public ref T this[int index] => ref items[index];

    [MethodImpl(Inline)]
    public void Add(T item)
    {
        if (Count == items.Length)
            Grow(Count + 1L);
        items[Count++] = item;
    }

    /// <summary>Adds an item at an index at or past the end, so that a list that few fill can stay empty.</summary>
    [MethodImpl(Inline)]
    public void AddAt(int index, T item, T padding)
    {
        if (index > Count)
            PadTo(index, padding);
        Add(item);
    }

    /// <summary>Adds room for the caller to fill.</summary>
    public Span<T> Append(int count)
    {
        Reserve((long)Count + count);
        Count += count;
        return items.AsSpan(Count - count, count);
    }

    /// <summary>Adds copies of one item until there are <paramref name="count"/> in all.</summary>
    public void PadTo(int count, T item)
    {
        if (count > Count)
            Append(count - Count).Fill(item);
    }

    public void Reserve(long capacity)
    {
        if (capacity > items.Length)
            Grow(capacity);
    }

    public T[] ToArray() => Span.ToArray();

    /// <summary>Empties the list and hands its items over, with no copy if they just fill it.</summary>
    public T[] Take()
    {
        var taken = Count == items.Length ? items : ToArray();
        items = [];
        Count = 0;
        return taken;
    }

    void Grow(long capacity)
    {
        if (capacity > Array.MaxLength)
            throw BadFileException.ListTooLong();
        var larger = GC.AllocateUninitializedArray<T>((int)Math.Clamp(2L * items.Length, capacity, Array.MaxLength));
        Span.CopyTo(larger);
        items = larger;
    }
}

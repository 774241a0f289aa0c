namespace Pure.Pipeline.Internal.Foundation;

/// <summary>
/// A value derived from an immutable record, worked out on first use. It takes no part in the record's equality,
/// and a copy made by <c>with</c> works its own out. Keep it in a field that is not read-only.
/// </summary>
struct Memo<T> : IEquatable<Memo<T>>
{
    Entry? entry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get<TOwner>(TOwner owner, Func<TOwner, T> derive) where TOwner : class =>
        entry is { IsReady: true } known && known.BelongsTo(owner)
            ? known.Value
            : Derive(owner, derive, static (owner, derive) => derive(owner));

    /// <summary>The argument may change how the work is done, but never its result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Get<TOwner, TArgument>(TOwner owner, TArgument argument, Func<TOwner, TArgument, T> derive)
        where TOwner : class =>
        entry is { IsReady: true } known && known.BelongsTo(owner)
            ? known.Value
            : Derive(owner, argument, derive);

    public readonly bool Equals(Memo<T> other) => true;

    public override readonly bool Equals(object? obj) => obj is Memo<T>;

    public override readonly int GetHashCode() => 0;

    T Derive<TOwner, TArgument>(TOwner owner, TArgument argument, Func<TOwner, TArgument, T> derive)
        where TOwner : class
    {
        var seen = Volatile.Read(ref entry);
        if (seen is null || !seen.BelongsTo(owner))
        {
            Interlocked.CompareExchange(ref entry, new Entry(owner), seen);
            seen = entry!;
        }

        if (!seen.IsReady)
        {
            lock (seen)
            {
                if (!seen.IsReady)
                {
                    seen.Value = derive(owner, argument);
                    seen.IsReady = true;
                }
            }
        }

        return seen.Value;
    }

    sealed class Entry(object owner)
    {
        // A copy made by `with` starts out with its original's entry, which must not keep that original alive.
        readonly WeakReference<object> owner = new(owner);

        public T Value = default!;
        public volatile bool IsReady;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool BelongsTo(object record) => owner.TryGetTarget(out object? own) && ReferenceEquals(own, record);
    }
}

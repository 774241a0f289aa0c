namespace Pure.Pipeline.Internal.Foundation;

/// <summary>
/// An immutable array that compares by content and is never <c>default</c>. A record that keeps its arrays in
/// fields of this type gets the right equality from the compiler.
/// </summary>
readonly struct EquatableArray<T>(ImmutableArray<T> items) : IEquatable<EquatableArray<T>>
{
    public ImmutableArray<T> Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => items.IsDefault ? [] : items;
    }

    public static implicit operator EquatableArray<T>(ImmutableArray<T> items) => new(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator ImmutableArray<T>(EquatableArray<T> array) => array.Items;

    public bool Equals(EquatableArray<T> other) =>
        Items == other.Items || Items.AsSpan().SequenceEqual(other.Items.AsSpan(), comparer: null);

    public override bool Equals(object? obj) => obj is EquatableArray<T> other && Equals(other);

    // Hashing every item would make a mesh a slow dictionary key, and a shared graph an exponential one.
    public override int GetHashCode() => Items.IsEmpty ? 0 : HashCode.Combine(Items.Length, Items[Items.Length / 2]);
}

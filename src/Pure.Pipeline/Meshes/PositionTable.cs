using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// A hash table from positions to the numbers of vertices, by linear probing. The caller keeps the positions. A slot
/// holds a hash beside its number, so neither growing nor a search that fails has to fetch one.
/// </summary>
readonly struct PositionTable
{
    /// <summary>Only a crafted file collides this often. It gets a repeated vertex rather than a long search.</summary>
    const int LongestSearch = 128;

    const int MostSlots = 1 << 30;

    readonly Slot[] slots;

    /// <summary>A table for so many distinct positions.</summary>
    [MethodImpl(Inline)]
    public PositionTable(long expected) => slots = Allocation.Table<Slot>(
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(expected * 8 / 5 + 1, 16, MostSlots)));

    /// <summary>How many positions it takes while over a third of its slots are empty.</summary>
    public int Capacity => slots.Length < MostSlots ? slots.Length / 8 * 5 : int.MaxValue;

    /// <summary>The same for 0 and −0, as adding zero turns the one into the other.</summary>
    [MethodImpl(Inline)]
    public static uint Hash(Vector3 position)
    {
        static ulong Bits(float value) => BitConverter.SingleToUInt32Bits(value + 0f);
        ulong mixed = (Bits(position.X) | Bits(position.Y) << 32) * 0x9E37_79B9_7F4A_7C15 ^ Bits(position.Z);
        return (uint)((mixed ^ mixed >> 32) * 0xD6E8_FEB8_6659_FD93 >> 32);
    }

    public void Clear() => Array.Clear(slots);

    /// <summary>A larger table with the same content.</summary>
    public PositionTable GrownTo(long expected)
    {
        var grown = new PositionTable(expected);
        foreach (var slot in slots)
        {
            if (slot.IsEmpty)
                continue;
            uint probe = slot.Hash;
            while (!grown.At(probe).IsEmpty)
                probe++;
            grown.At(probe) = slot;
        }

        return grown;
    }

    [MethodImpl(Inline)]
    public void Prefetch(uint hash) => slots.Prefetch((int)hash & slots.Length - 1);

    [MethodImpl(Inline)]
    public void PrefetchPosition(uint hash, ReadOnlySpan<Vector3> positions) =>
        positions.Prefetch(At(hash).NumberPlusOne - 1);

    /// <summary>The number under which a position is known, or else <paramref name="number"/>, from now on.</summary>
    [MethodImpl(Inline)]
    public int FindOrAdd(Vector3 position, uint hash, int number, ReadOnlySpan<Vector3> positions)
    {
        for (uint step = 0; step < LongestSearch; step++)
        {
            ref var slot = ref At(hash + step);
            if (slot.IsEmpty)
            {
                slot = new(hash, number + 1);
                break;
            }

            if (slot.Hash == hash && positions[slot.NumberPlusOne - 1] == position)
                return slot.NumberPlusOne - 1;
        }

        return number;
    }

    [MethodImpl(Inline)]
    ref Slot At(uint probe) => ref slots[probe & (uint)slots.Length - 1];

    [method: MethodImpl(Inline)]
    readonly struct Slot(uint hash, int numberPlusOne)
    {
        public readonly uint Hash = hash;
        public readonly int NumberPlusOne = numberPlusOne;

        public bool IsEmpty
        {
            [MethodImpl(Inline)]
            get => NumberPlusOne == 0;
        }
    }
}

using System.Numerics;

namespace Pure.Pipeline;

/// <summary>Numbers distinct positions in the order in which they first come.</summary>
sealed class Welder
{
    /// <summary>Only a crafted file collides this often. It gets a repeated vertex rather than a long search.</summary>
    const int LongestSearch = 128;

    // Open addressing, at most half full. A slot holds a vertex's number plus one in its low bits, and more of its
    // hash in the rest, so that a search seldom has to fetch a position that does not match.
    uint[] slots;

    public Welder(int expected)
    {
        slots = new uint[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * expected, 16, 1 << 30))];
        Positions.Reserve(expected);
    }

    public Growing<Vector3> Positions { get; } = new();

    public void Clear()
    {
        Array.Clear(slots);
        Positions.Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number(ReadOnlySpan<Vector3> points, Span<int> numbers)
    {
        for (int i = 0; i < points.Length; i++)
        {
            if (2L * Positions.Count >= slots.Length && slots.Length < 1 << 30)
                Grow();

            // Adding zero turns −0 into 0.
            numbers[i] = NumberOf(points[i] + Vector3.Zero);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ulong Hash(Vector3 point)
    {
        ulong xy = BitConverter.SingleToUInt32Bits(point.X) | (ulong)BitConverter.SingleToUInt32Bits(point.Y) << 32;
        ulong mixed = xy * 0x9E37_79B9_7F4A_7C15 ^ BitConverter.SingleToUInt32Bits(point.Z);
        return BitOperations.RotateLeft((mixed ^ mixed >> 32) * 0xD6E8_FEB8_6659_FD93, 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    int NumberOf(Vector3 point)
    {
        var table = slots;
        ulong hash = Hash(point);
        uint mask = (uint)table.Length - 1, tag = (uint)(hash >> 32) & ~mask;
        for (uint step = 0; step < LongestSearch; step++)
        {
            ref uint slot = ref table[((uint)hash + step) & mask];
            if (slot == 0)
            {
                slot = tag | (uint)Positions.Count + 1;
                break;
            }

            if ((slot & ~mask) == tag && Positions[(int)(slot & mask) - 1] == point)
                return (int)(slot & mask) - 1;
        }

        Positions.Add(point);
        return Positions.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Grow()
    {
        slots = new uint[2 * slots.Length];
        uint mask = (uint)slots.Length - 1, number = 0;
        foreach (var point in Positions.Span)
        {
            ulong hash = Hash(point);
            uint step = 0;
            while (step < LongestSearch && slots[((uint)hash + step) & mask] != 0)
                step++;
            slots[((uint)hash + step) & mask] = (uint)(hash >> 32) & ~mask | ++number;
        }
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Numbers distinct positions in the order in which they first come.</summary>
sealed class Welder
{
    /// <summary>Only a crafted file collides this often. It gets a repeated vertex rather than a long search.</summary>
    const int LongestSearch = 128;

    const int MostSlots = 1 << 30;

    // Open addressing, at most half full. A slot holds a hash above a vertex's number plus one, so neither growing
    // nor a search that fails has to fetch positions.
    ulong[] slots = [];
    int filled;

    public Welder(int expected) => Expect(expected);

    public GrowableArray<Vector3> Positions { get; } = new();

    public void Clear()
    {
        Array.Clear(slots);
        Positions.Count = filled = 0;
    }

    /// <summary>Makes room for so many distinct positions to be looked up.</summary>
    public void Expect(long count)
    {
        uint length = BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2 * count, 16, MostSlots));
        if (length <= slots.Length)
            return;
        (var old, slots) = (slots, new ulong[length]);
        foreach (ulong entry in old)
        {
            uint place = (uint)(entry >> 32);
            while (entry != 0 && slots[place & length - 1] != 0)
                place++;
            slots[place & length - 1] |= entry;
        }
    }

    [MethodImpl(Kernel)]
    public void Number(ReadOnlySpan<Vector3> points, Span<int> numbers)
    {
        for (int i = 0; i < points.Length; i++)
            numbers[i] = NumberOf(points[i]);
    }

    /// <summary>Numbers a position that is known to come only once, with no look-up.</summary>
    [MethodImpl(Inline)]
    public int Add(Vector3 point)
    {
        Positions.Add(point);
        return Positions.Count - 1;
    }

    [MethodImpl(Inline)]
    public int NumberOf(Vector3 point)
    {
        if (2 * filled >= slots.Length)
            Expect(slots.Length);

        // Adding zero turns −0 into 0.
        point += Vector3.Zero;
        var (table, hash) = (slots, Hash(point));
        for (uint step = 0; step < LongestSearch && filled < MostSlots / 2; step++)
        {
            ref ulong slot = ref table[(hash + step) & (uint)table.Length - 1];
            if (slot == 0)
            {
                (slot, filled) = ((ulong)hash << 32 | (uint)Positions.Count + 1, filled + 1);
                break;
            }

            if (slot >> 32 == hash && Positions[(int)slot - 1] == point)
                return (int)slot - 1;
        }

        return Add(point);
    }

    [MethodImpl(Inline)]
    static uint Hash(Vector3 point)
    {
        ulong xy = BitConverter.SingleToUInt32Bits(point.X) | (ulong)BitConverter.SingleToUInt32Bits(point.Y) << 32;
        ulong mixed = xy * 0x9E37_79B9_7F4A_7C15 ^ BitConverter.SingleToUInt32Bits(point.Z);
        return (uint)((mixed ^ mixed >> 32) * 0xD6E8_FEB8_6659_FD93 >> 32);
    }
}

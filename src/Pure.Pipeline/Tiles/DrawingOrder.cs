using System.Numerics;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Tiles;

/// <summary>
/// Sorts a tile's entries. The order changes no pixel, but near things drawn first let occlusion culling skip whole
/// meshlets before their vertices move.
/// </summary>
sealed class DrawingOrder(Arena arena)
{
    /// <summary>Up to this many, comparing all pairs across lanes is quickest.</summary>
    const int Few = 128;

    const int DigitBits = 8;

    readonly ScratchList<long> order = new(arena), spare = new(arena);
    readonly Scratch<int> keys = arena.Take<int>(Few), ranks = arena.Take<int>(Few);

    /// <summary>Numbers whose lower halves are the entries' indices.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<long> NearestFirst(ReadOnlySpan<BinEntry> entries)
    {
        var sorted = order.Resize(entries.Length).Span(0, entries.Length);
        if (entries.Length <= Few)
        {
            Rank(entries);
            for (int i = 0; i < entries.Length; i++)
                sorted[ranks[i]] = i;
            return sorted;
        }

        // Otherwise a radix sort, by as many of the bits that differ as two digits hold.
        int least = int.MaxValue, greatest = int.MinValue;
        foreach (ref readonly var entry in entries)
        {
            least = Math.Min(least, Farness(entry));
            greatest = Math.Max(greatest, Farness(entry));
        }

        int shift = Math.Max(0, BitOperations.Log2((uint)(greatest - least)) + 1 - 2 * DigitBits);
        for (int i = 0; i < entries.Length; i++)
            sorted[i] = (long)(Farness(entries[i]) - least >>> shift) << 32 | (uint)i;
        var halfway = spare.Resize(entries.Length).Span(0, entries.Length);
        RadixSort.ByDigit(sorted, halfway, 32, DigitBits);
        RadixSort.ByDigit(halfway, sorted, 32 + DigitBits, DigitBits);
        return sorted;
    }

    /// <summary>Positive floats sort as their bits do, so the complement puts the nearest first.</summary>
    [MethodImpl(Inline)]
    static int Farness(in BinEntry entry) => ~BitConverter.SingleToInt32Bits(entry.Nearness);

    /// <summary>Counts the entries that come before each. An index in the last bits makes every key differ.</summary>
    [MethodImpl(Inline)]
    void Rank(ReadOnlySpan<BinEntry> entries)
    {
        for (int i = 0; i < entries.Length; i++)
            keys[i] = Farness(entries[i]) & -Few | i;
        for (int first = 0; first < entries.Length; first += Count)
        {
            Ints own = keys.Load(first), rank = Ints.Zero;
            foreach (int other in keys.Span(0, entries.Length))
                rank -= own > other;
            ranks.Store(first, rank);
        }
    }
}

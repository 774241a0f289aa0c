using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A list of distinct positions, which numbers them in the order in which they first come.</summary>
sealed class Welder(int expected)
{
    const int LookAhead = 12;

    PositionTable table = new(expected);
    int inTable;

    public GrowableArray<Vector3> Positions { get; } = new();

    /// <summary>Makes room for so many distinct positions to be looked up.</summary>
    public void Expect(long count)
    {
        if (count > table.Capacity)
            table = table.GrownTo(count);
    }

    /// <summary>Numbers some positions whose hashes are known.</summary>
    /// <param name="points">The positions.</param>
    /// <param name="hashes">Their hashes.</param>
    /// <param name="numbers">The result. Where it holds 0 beforehand, a position comes only once in all.</param>
    [MethodImpl(Kernel)]
    public void Number(ReadOnlySpan<Vector3> points, ReadOnlySpan<uint> hashes, Span<int> numbers)
    {
        Expect(inTable + (long)numbers.Length - numbers.Count(0));
        var own = table;
        int count = Positions.Count;
        Positions.Append(points.Length);
        var all = Positions.Span;
        for (int i = 0; i < points.Length; i++)
        {
            // The slot is prefetched two steps ahead, and then the position that it names.
            if (i + 2 * LookAhead < points.Length)
            {
                own.Prefetch(hashes[i + 2 * LookAhead]);
                own.PrefetchPosition(hashes[i + LookAhead], all);
            }

            bool mayRepeat = numbers[i] != 0;
            numbers[i] = mayRepeat ? own.FindOrAdd(points[i], hashes[i], count, all) : count;
            if (numbers[i] < count)
                continue;
            inTable += mayRepeat ? 1 : 0;
            all[count++] = WithoutNegativeZero(points[i]);
        }

        Positions.Count = count;
    }

    [MethodImpl(Kernel)]
    public int NumberOf(Vector3 point)
    {
        int number = table.FindOrAdd(point, PositionTable.Hash(point), Positions.Count, Positions.Span);
        if (number < Positions.Count)
            return number;
        inTable++;
        Expect(inTable);
        Positions.Add(WithoutNegativeZero(point));
        return number;
    }

    [MethodImpl(Inline)]
    static Vector3 WithoutNegativeZero(Vector3 point) => point + Vector3.Zero;
}

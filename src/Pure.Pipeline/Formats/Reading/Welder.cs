using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>A list of distinct positions, which numbers them in the order in which they first come.</summary>
sealed class Welder(int expected)
{
    PositionTable table = new(expected);
    int inTable;

    public GrowableArray<Vector3> Positions { get; } = new();

    public void Clear()
    {
        table.Clear();
        inTable = 0;
        Positions.Count = 0;
    }

    /// <summary>Makes room for so many distinct positions to be looked up.</summary>
    public void Expect(long count)
    {
        if (count > table.Capacity)
            table = table.GrownTo(count);
    }

    [MethodImpl(Kernel)]
    public void Number(ReadOnlySpan<Vector3> points, Span<int> numbers)
    {
        for (int i = 0; i < points.Length; i++)
            numbers[i] = NumberOf(points[i]);
    }

    /// <summary>Prefetches what <see cref="NumberOf"/> will look at.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(Vector3 point) => table.Prefetch(PositionTable.Hash(point));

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
        int number = table.FindOrAdd(point, PositionTable.Hash(point), Positions.Count, Positions.Span);
        if (number < Positions.Count)
            return number;
        inTable++;
        Expect(inTable);

        // Adding zero turns −0 into 0.
        return Add(point + Vector3.Zero);
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Finds the vertices of a mesh that lie in one place.</summary>
static class Welding
{
    const int LookAhead = 16, PerJob = 1 << 16;

    /// <summary>A table for so many positions stays in the cache. More are parted by their hashes' top bits.</summary>
    const int PerPart = 40_000, MostParts = 256;

    /// <summary>For each vertex, the first one at the same position. One that is not finite stays by itself.</summary>
    public static int[] FirstAtSamePosition(ImmutableArray<Vector3> positions, Execution? execution = null)
    {
        execution ??= Execution.Serial;
        int parts = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(MostParts, positions.Length / PerPart + 1));
        // Each holds its vertex's hash until its turn comes.
        var welded = GC.AllocateUninitializedArray<int>(positions.Length);
        execution.ForRanges(
            positions.Length, PerJob, (first, end) => Hash(positions.AsSpan(first..end), welded.AsSpan(first..end)));
        var vertices = GC.AllocateUninitializedArray<int>(positions.Length);
        var ends = CountingSort.ByTopBits(welded, 32 - BitOperations.Log2((uint)parts), parts, vertices, execution);
        execution.ForRanges(parts, (parts - 1) / execution.Threads + 1, (first, end) =>
        {
            var table = new PositionTable(Math.Min(positions.Length, PerPart));
            for (int part = first; part < end; part++)
            {
                var own = vertices.AsSpan((part == 0 ? 0 : ends[part - 1])..ends[part]);
                if (table.Capacity < own.Length)
                    table = new(own.Length);
                else if (part > first)
                    table.Clear();
                Weld(own, positions.AsSpan(), table, welded);
            }
        });
        return welded;
    }

    /// <summary>Infinity less itself is not a number, which is not zero.</summary>
    [MethodImpl(Inline)]
    public static bool IsFinite(Vector3 position) => position - position == Vector3.Zero;

    [MethodImpl(Kernel)]
    static void Hash(ReadOnlySpan<Vector3> positions, Span<int> hashes)
    {
        for (int i = 0; i < positions.Length; i++)
            hashes[i] = (int)PositionTable.Hash(positions[i]);
    }

    [MethodImpl(Kernel)]
    static void Weld(ReadOnlySpan<int> vertices, ReadOnlySpan<Vector3> positions, PositionTable table, int[] welded)
    {
        for (int i = 0; i < vertices.Length; i++)
        {
            int vertex = vertices[i];
            positions.Prefetch(vertices[Math.Min(i + LookAhead, vertices.Length - 1)]);
            var position = positions[vertex];
            welded[vertex] =
                IsFinite(position) ? table.FindOrAdd(position, (uint)welded[vertex], vertex, positions) : vertex;
        }
    }
}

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
        int parts = Math.Min(MostParts, positions.Length / PerPart + 1);
        // Each holds its vertex's hash until its turn comes.
        var welded = GC.AllocateUninitializedArray<int>(positions.Length);
        execution.ForRanges(
            positions.Length, PerJob, (first, end) => Hash(positions.AsSpan(first..end), welded.AsSpan(first..end)));
        var (vertices, ends) = SortIntoParts(welded, parts);
        execution.ForRanges(parts, (parts - 1) / execution.Threads + 1, (first, end) =>
        {
            var table = new PositionTable(Math.Min(positions.Length, PerPart));
            for (int part = first; part < end; part++)
            {
                var own = vertices.AsSpan((part == 0 ? 0 : ends[part - 1])..ends[part]);
                table = table.Capacity < own.Length ? new(own.Length) : table;
                Weld(own, positions.AsSpan(), table, welded);
                table.Clear();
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

    /// <summary>A counting sort, which keeps each part's vertices in their order.</summary>
    [MethodImpl(Kernel)]
    static (int[] Vertices, int[] Ends) SortIntoParts(int[] hashes, int parts)
    {
        var next = new int[parts];
        foreach (int hash in hashes)
            next[PartOf(hash, parts)]++;
        var vertices = GC.AllocateUninitializedArray<int>(PrefixSum.Exclusive(next));
        for (int vertex = 0; vertex < hashes.Length; vertex++)
            vertices[next[PartOf(hashes[vertex], parts)]++] = vertex;
        return (vertices, next);
    }

    [MethodImpl(Inline)]
    static int PartOf(int hash, int parts) => (int)((long)(uint)hash * parts >> 32);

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

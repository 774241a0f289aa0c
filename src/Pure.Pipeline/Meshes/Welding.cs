using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Finds the vertices of a mesh that lie in one place.</summary>
static class Welding
{
    const int LookAhead = 16;

    /// <summary>For each vertex, the first one at the same position. One that is not finite stays by itself.</summary>
    [MethodImpl(Kernel)]
    public static int[] FirstAtSamePosition(ReadOnlySpan<Vector3> positions)
    {
        // Each holds its vertex's hash until its turn comes.
        var welded = GC.AllocateUninitializedArray<int>(positions.Length);
        for (int vertex = 0; vertex < positions.Length; vertex++)
            welded[vertex] = (int)PositionTable.Hash(positions[vertex]);

        var table = new PositionTable(positions.Length);
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            table.Prefetch((uint)welded[Math.Min(vertex + LookAhead, welded.Length - 1)]);
            var position = positions[vertex];
            welded[vertex] =
                IsFinite(position) ? table.FindOrAdd(position, (uint)welded[vertex], vertex, positions) : vertex;
        }

        return welded;
    }

    /// <summary>Infinity less itself is not a number, which is not zero.</summary>
    [MethodImpl(Inline)]
    public static bool IsFinite(Vector3 position) => position - position == Vector3.Zero;
}

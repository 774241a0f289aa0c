using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Finds the vertices of a mesh that lie in one place.</summary>
static class Welding
{
    const int LookAhead = 16;

    /// <summary>For each vertex, the first one at the same position.</summary>
    [MethodImpl(Kernel)]
    public static int[] FirstAtSamePosition(ReadOnlySpan<Vector3> positions)
    {
        // Each holds its vertex's hash until its turn comes.
        var welded = GC.AllocateUninitializedArray<int>(positions.Length);
        for (int vertex = 0; vertex < positions.Length; vertex++)
            welded[vertex] = Hash(positions[vertex]);

        // An entry is a vertex plus one, so that zero is empty, below the rest of its hash.
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)(positions.Length * 1.5) + 1)];
        int low = table.Length - 1;
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            table.Prefetch(welded[Math.Min(vertex + LookAhead, welded.Length - 1)] & low);
            var position = positions[vertex];
            var slot = welded[vertex] & low;
            var tag = welded[vertex] & ~low;
            welded[vertex] = vertex;
            if (position - position != Vector3.Zero)
                continue;
            while (table[slot] is not 0 and var entry
                && ((entry & ~low) != tag || positions[(entry & low) - 1] != position))
            {
                slot = (slot + 1) & low;
            }

            if (table[slot] == 0)
                table[slot] = tag | (vertex + 1);
            else
                welded[vertex] = (table[slot] & low) - 1;
        }

        return welded;
    }

    /// <summary>The same for 0 and −0.</summary>
    [MethodImpl(Inline)]
    public static int Hash(Vector3 position)
    {
        static ulong Bits(float value) => BitConverter.SingleToUInt32Bits(value + 0f);
        var xy = Bits(position.X) << 32 | Bits(position.Y);
        var z = Bits(position.Z);
        return (int)new Fingerprint(z * 0x9E3779B97F4A7C15).And(xy).Value;
    }
}

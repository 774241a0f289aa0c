using System.Numerics;

namespace Pure.Pipeline;

/// <summary>
/// For each distinct position of a mesh, the corners that lie on it, whichever vertex they use. A corner is named by
/// four times its triangle's place, plus 0, 1 or 2.
/// </summary>
sealed class VertexFans
{
    readonly int[] ends, corners;

    [MethodImpl(Kernel)]
    public VertexFans(Mesh mesh, ClusteredMesh clusters)
    {
        var (welded, vertices) = (Weld(mesh.Positions.AsSpan()), mesh.Triangulation.Vertices);
        ends = new int[welded.Length];
        for (int place = 0; place < clusters.Count; place++)
        {
            foreach (int vertex in vertices.AsSpan(3 * clusters.TriangleAt(place), 3))
                ends[welded[vertex]]++;
        }

        corners = GC.AllocateUninitializedArray<int>(Tally.ToStarts(ends));
        for (int place = 0; place < clusters.Count; place++)
        {
            for (int corner = 0, first = 3 * clusters.TriangleAt(place); corner < 3; corner++)
                corners[ends[welded[vertices[first + corner]]]++] = 4 * place + corner;
        }
    }

    /// <summary>The corners at a vertex's position if it is the first vertex there, and otherwise none.</summary>
    public ReadOnlySpan<int> this[int vertex] => corners.AsSpan((vertex == 0 ? 0 : ends[vertex - 1])..ends[vertex]);

    /// <summary>For each vertex, the first one at the same position.</summary>
    [MethodImpl(Kernel)]
    public static int[] Weld(ReadOnlySpan<Vector3> positions)
    {
        var table = new int[BitOperations.RoundUpToPowerOf2((uint)(positions.Length * 1.5) + 1)];
        var welded = GC.AllocateUninitializedArray<int>(positions.Length);
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            var position = positions[vertex];
            welded[vertex] = vertex;
            if (position - position != Vector3.Zero)
                continue;

            // An entry is a vertex plus one, so that zero is empty.
            int entry = Hash(position) & (table.Length - 1);
            while (table[entry] != 0 && positions[table[entry] - 1] != position)
                entry = (entry + 1) & (table.Length - 1);
            if (table[entry] == 0)
                table[entry] = vertex + 1;
            else
                welded[vertex] = table[entry] - 1;
        }

        return welded;
    }

    /// <summary>The same for 0 and −0.</summary>
    [MethodImpl(Inline)]
    public static int Hash(Vector3 position)
    {
        position += Vector3.Zero;
        static ulong Bits(float value) => BitConverter.SingleToUInt32Bits(value);
        return (int)new Fingerprint(Bits(position.Z) * 0x9E3779B97F4A7C15).And(
            Bits(position.X) << 32 | Bits(position.Y)).Value;
    }
}

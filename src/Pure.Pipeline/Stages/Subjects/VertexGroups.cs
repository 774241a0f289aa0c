using System.Numerics;

namespace Pure.Pipeline.Internal.Stages.Subjects;

/// <summary>Union–find over vertices, with path halving. Vertices at one position start in one group.</summary>
readonly struct VertexGroups
{
    readonly int[] parents;

    [MethodImpl(Kernel)]
    public VertexGroups(ReadOnlySpan<Vector3> positions)
    {
        parents = new int[positions.Length];
        var firstAt = new Dictionary<Vector3, int>(positions.Length);
        for (int vertex = 0; vertex < positions.Length; vertex++)
            parents[vertex] = firstAt.TryAdd(positions[vertex], vertex) ? vertex : firstAt[positions[vertex]];
    }

    [MethodImpl(Inline)]
    public int Find(int vertex)
    {
        while (parents[vertex] != vertex)
        {
            parents[vertex] = parents[parents[vertex]];
            vertex = parents[vertex];
        }

        return vertex;
    }

    [MethodImpl(Inline)]
    public void Join(int first, int second)
    {
        first = Find(first);
        second = Find(second);
        parents[Math.Max(first, second)] = Math.Min(first, second);
    }
}

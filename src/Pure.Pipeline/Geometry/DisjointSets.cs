namespace Pure.Pipeline.Internal.Geometry;

/// <summary>Union-find with path halving. Each set is named by its least member.</summary>
sealed class DisjointSets(int count)
{
    readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (parents[member] != member)
        {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }

        return member;
    }

    public void Unite(int one, int other)
    {
        int a = Find(one);
        int b = Find(other);
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}

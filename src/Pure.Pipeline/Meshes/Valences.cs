namespace Pure.Pipeline.Internal.Meshes;

/// <summary>How many corners lie on each distinct position of a mesh, which tells when all have been met.</summary>
sealed class Valences
{
    /// <summary>Counting stops here.</summary>
    const int Unknown = byte.MaxValue;

    const int FewestWorthSharing = 10_000;

    readonly byte[] counts;

    public Valences(Mesh mesh, Execution execution)
    {
        counts = Allocation.Table<byte>(mesh.Positions.Length);
        int[] welded = [];
        (mesh.Positions.Length > FewestWorthSharing ? execution : Execution.Serial).For(2, job =>
        {
            if (job == 0)
                welded = Welding.FirstAtSamePosition(mesh.Positions, execution);
            else
                Count(mesh.Triangulation.Vertices.AsSpan());
        });
        Welded = welded;
        HasRepeats = AddUpRepeats();
    }

    /// <summary>For each vertex, the first one at the same position.</summary>
    public int[] Welded { get; }

    /// <summary>Whether any two vertices are at one position.</summary>
    public bool HasRepeats { get; }

    /// <summary>Whether a welded vertex is known to have just so many corners.</summary>
    [MethodImpl(Inline)]
    public bool Is(int welded, int corners) => counts[welded] == corners & corners < Unknown;

    public void Forget(int vertex) => counts[Welded[vertex]] = Unknown;

    [MethodImpl(Kernel)]
    void Count(ReadOnlySpan<int> vertices)
    {
        Span<byte> all = counts;
        foreach (int vertex in vertices)
            all[vertex] += (byte)(all[vertex] < Unknown ? 1 : 0);
    }

    [MethodImpl(Kernel)]
    bool AddUpRepeats()
    {
        bool found = false;
        for (int vertex = 0; vertex < Welded.Length; vertex++)
        {
            if (Welded[vertex] == vertex)
                continue;
            counts[Welded[vertex]] = (byte)Math.Min(Unknown, counts[Welded[vertex]] + counts[vertex]);
            found = true;
        }

        return found;
    }
}

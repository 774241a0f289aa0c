namespace Pure.Pipeline.Internal.Meshes;

/// <summary>How many corners lie on each distinct position of a mesh, which tells when all have been met.</summary>
sealed class Valences
{
    /// <summary>Counting stops here.</summary>
    const int Unknown = byte.MaxValue;

    readonly byte[] counts;

    public Valences(Mesh mesh, Execution execution)
    {
        counts = new byte[mesh.Positions.Length];
        Welded = Welding.FirstAtSamePosition(mesh.Positions, execution);
        Count(mesh.Triangulation.Vertices.AsSpan());
    }

    /// <summary>For each vertex, the first one at the same position.</summary>
    public int[] Welded { get; }

    /// <summary>Whether a welded vertex is known to have just so many corners.</summary>
    [MethodImpl(Inline)]
    public bool Is(int welded, int corners) => counts[welded] == corners & corners < Unknown;

    public void Forget(int vertex) => counts[Welded[vertex]] = Unknown;

    [MethodImpl(Kernel)]
    void Count(ReadOnlySpan<int> vertices)
    {
        Span<byte> all = counts;
        ReadOnlySpan<int> welded = Welded;
        foreach (int vertex in vertices)
        {
            ref byte count = ref all[welded[vertex]];
            count += (byte)(count < Unknown ? 1 : 0);
        }
    }
}

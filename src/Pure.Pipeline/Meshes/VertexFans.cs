using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// For each distinct position of a mesh, a chain of the corners that lie on it, whichever vertex they use. A corner is
/// named by four times its triangle, plus 0, 1 or 2. Triangles that are not finite are left out.
/// </summary>
sealed class VertexFans
{
    public const int End = -1;

    const int PerJob = 1 << 15;

    readonly ImmutableArray<Vector3> positions;
    readonly ImmutableArray<int> vertices;
    readonly int[] firsts, nexts, places;
    readonly float scale;

    public VertexFans(Mesh mesh, Meshlets clusters, Execution execution)
    {
        positions = mesh.Positions;
        vertices = mesh.Triangulation.Vertices;
        scale = (float)Math.ScaleB(1, -Math.ILogB(mesh.Bounds.Size.Length + 1e-30));
        var found = (clusters.Count > PerJob ? execution : Execution.Serial)
            .Map(2, job => job == 0 ? Welding.FirstAtSamePosition(positions.AsSpan()) : clusters.FindPlaces());
        (var welded, places) = (found[0], found[1]);
        firsts = GC.AllocateUninitializedArray<int>(welded.Length);
        nexts = GC.AllocateUninitializedArray<int>(vertices.Length);
        firsts.AsSpan().Fill(End);
        execution.ForRanges(places.Length, PerJob, (first, end) => Link(first, end, welded));
    }

    [MethodImpl(Inline)] public static int TriangleOf(int corner) => corner >> 2;

    /// <summary>A corner at a vertex's position if it is the first vertex there, and otherwise the end.</summary>
    [MethodImpl(Inline)] public int First(int vertex) => firsts[vertex];

    /// <summary>Sends for what a vertex's chain begins with, as the processor cannot foresee that.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int vertex)
    {
        int triangle = TriangleOf(firsts[Math.Min(vertex, firsts.Length - 1)]);
        nexts.Prefetch(3 * triangle);
        places.Prefetch(triangle);
        vertices.AsSpan().Prefetch(3 * triangle);
    }

    [MethodImpl(Inline)] public int After(int corner) => nexts[corner - TriangleOf(corner)];

    /// <summary>Where a corner is in the <see cref="Meshlets"/>.</summary>
    [MethodImpl(Inline)]
    public int IndexOf(int corner) => Meshlets.IndexOf(places[TriangleOf(corner)], corner & 3);

    /// <summary>The edges from a corner to the next and to the previous, in a unit near the mesh's size.</summary>
    [MethodImpl(Inline)]
    public (Vector3 Next, Vector3 Previous) EdgesAt(int corner)
    {
        // Each corner's neighbours are looked up in a number, as a branch here could not be predicted.
        var first = 3 * TriangleOf(corner);
        var side = corner & 3;
        var here = positions[vertices[first + side]];
        var next = positions[vertices[first + (0x021 >> 4 * side & 3)]];
        var previous = positions[vertices[first + (0x102 >> 4 * side & 3)]];
        return ((next - here) * scale, (previous - here) * scale);
    }

    /// <summary>Threads link in any order, which shows no more in a normal than the order of the faces does.</summary>
    [MethodImpl(Kernel)]
    void Link(int first, int end, int[] welded)
    {
        for (int triangle = first; triangle < end; triangle++)
        {
            for (int side = 0; side < 3 && places[triangle] >= 0; side++)
            {
                ref int head = ref firsts[welded[vertices[3 * triangle + side]]];
                nexts[3 * triangle + side] = Interlocked.Exchange(ref head, 4 * triangle + side);
            }
        }
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// For each distinct position of a mesh, a chain of the corners that lie on it, whichever vertex they use. A corner is
/// named by four times its triangle, plus 0, 1 or 2, which a shift and a mask take apart. Triangles that are not finite
/// are left out, and so are the caps of sections, which must not bend the normals around them.
/// </summary>
sealed class VertexFans
{
    public const int End = -1;

    const int PerJob = 1 << 15;

    readonly Mesh mesh;
    readonly ImmutableArray<Vector3> positions;
    readonly ImmutableArray<int> vertices;
    readonly int[] firsts, nexts, slots;
    readonly float scale;

    public VertexFans(Mesh mesh, Meshlets meshlets, Execution execution)
    {
        this.mesh = mesh;
        positions = mesh.Positions;
        vertices = mesh.Triangulation.Vertices;
        scale = (float)Math.ScaleB(1, -Math.ILogB(mesh.Bounds.Size.Length + 1e-30));
        var found = (meshlets.Count > PerJob ? execution : Execution.Serial)
            .Map(2, job => job == 0 ? Welding.FirstAtSamePosition(positions.AsSpan()) : meshlets.FindRanks());
        Welded = found[0];
        slots = found[1];
        firsts = GC.AllocateUninitializedArray<int>(Welded.Length);
        nexts = GC.AllocateUninitializedArray<int>(vertices.Length);
        firsts.AsSpan().Fill(End);
        execution.ForRanges(slots.Length, PerJob, Link);
    }

    /// <summary>For each vertex, the first one at the same position.</summary>
    public int[] Welded { get; }

    [MethodImpl(Inline)] public static int TriangleOf(int corner) => corner >> 2;

    [MethodImpl(Inline)] public static int CornerOf(int triangle, int side) => 4 * triangle + side;

    /// <summary>A corner at a vertex's position if it is the first vertex there, and otherwise the end.</summary>
    [MethodImpl(Inline)] public int First(int vertex) => firsts[vertex];

    /// <summary>Prefetches what a vertex's chain begins with, as the processor cannot foresee that.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int vertex)
    {
        int triangle = TriangleOf(firsts[Math.Min(vertex, firsts.Length - 1)]);
        nexts.Prefetch(3 * triangle);
        slots.Prefetch(triangle);
        vertices.AsSpan().Prefetch(3 * triangle);
    }

    [MethodImpl(Inline)] public int After(int corner) => nexts[3 * TriangleOf(corner) + SideOf(corner)];

    /// <summary>Where a corner is in the <see cref="Meshlets"/>.</summary>
    [MethodImpl(Inline)]
    public int IndexOf(int corner) => Meshlets.IndexOf(slots[TriangleOf(corner)], SideOf(corner));

    /// <summary>The edges from a corner to the next and to the previous, in a unit near the mesh's size.</summary>
    [MethodImpl(Inline)]
    public (Vector3 Next, Vector3 Previous) EdgesAt(int corner)
    {
        int first = 3 * TriangleOf(corner);
        int side = SideOf(corner);
        var here = positions[vertices[first + side]];
        var next = positions[vertices[first + NextSide(side)]];
        var previous = positions[vertices[first + NextSide(NextSide(side))]];
        return ((next - here) * scale, (previous - here) * scale);
    }

    [MethodImpl(Inline)] static int SideOf(int corner) => corner & 3;

    /// <summary>Takes 0, 1, 2 to 1, 2, 0 with no branch, as one here could not be predicted.</summary>
    [MethodImpl(Inline)] static int NextSide(int side) => 1 << side & 3;

    /// <summary>Threads link in any order, which shows no more in a normal than the order of the faces does.</summary>
    [MethodImpl(Kernel)]
    void Link(int first, int end)
    {
        var welded = Welded;
        var caps = mesh.Normals.IsEmpty ? [] : mesh.CutFaces.AsSpan();
        for (int triangle = first; triangle < end; triangle++)
        {
            if (slots[triangle] < 0 || (!caps.IsEmpty && caps[mesh.FaceOf(triangle)] != 0))
                continue;
            for (int side = 0; side < 3; side++)
            {
                ref int head = ref firsts[welded[vertices[3 * triangle + side]]];
                nexts[3 * triangle + side] = Interlocked.Exchange(ref head, CornerOf(triangle, side));
            }
        }
    }
}

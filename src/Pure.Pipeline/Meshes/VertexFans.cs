using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// For each distinct position of a mesh, a <i>fan</i>: a chain of the corners that lie on it, whichever vertex they
/// use. A corner is named by four times its triangle's rank in the <see cref="Meshlets"/>, plus 0, 1 or 2, which a
/// shift and a mask take apart. Fans are numbered in the same order, so neighbours in space are read together. The caps
/// of sections are left out, as they must not bend the normals around them.
/// </summary>
sealed class VertexFans
{
    public const int End = -1;

    const int PerJob = 1 << 15, LookAhead = 16;

    readonly Mesh mesh;
    readonly Meshlets meshlets;
    readonly int[] firsts, nexts;
    readonly float scale;

    public VertexFans(Mesh mesh, Meshlets meshlets, Execution execution)
    {
        this.mesh = mesh;
        this.meshlets = meshlets;
        scale = (float)Math.ScaleB(1, -Math.ILogB(mesh.Bounds.Size.Length + 1e-30));
        Welded = Welding.FirstAtSamePosition(mesh.Positions.AsSpan());
        firsts = GC.AllocateUninitializedArray<int>(Welded.Length);
        nexts = GC.AllocateUninitializedArray<int>(3 * meshlets.Count);
        execution.ForRanges(meshlets.Count, PerJob, NoteVertices);
        Count = Link();
    }

    public int Count { get; }

    /// <summary>For each vertex, the first one at the same position.</summary>
    public int[] Welded { get; }

    [MethodImpl(Inline)] public static int CornerOf(int rank, int side) => 4 * rank + side;

    /// <summary>Where a corner is in the <see cref="Meshlets"/>.</summary>
    [MethodImpl(Inline)] public static int IndexOf(int corner) => Meshlets.IndexOf(RankOf(corner), SideOf(corner));

    public int TriangleOf(int corner) => meshlets.TriangleAt(RankOf(corner));

    [MethodImpl(Inline)] public int First(int fan) => firsts[fan];

    [MethodImpl(Inline)] public int After(int corner) => NextOf(corner);

    [MethodImpl(Inline)] public Vector3 PositionOf(int corner) => meshlets.Position(RankOf(corner), SideOf(corner));

    /// <summary>The edges from a corner to the next and to the previous, in a unit near the mesh's size.</summary>
    [MethodImpl(Inline)]
    public (Vector3 Next, Vector3 Previous) EdgesAt(int corner)
    {
        var here = PositionOf(corner);
        var next = meshlets.Position(RankOf(corner), NextSide(SideOf(corner)));
        var previous = meshlets.Position(RankOf(corner), NextSide(NextSide(SideOf(corner))));
        return ((next - here) * scale, (previous - here) * scale);
    }

    [MethodImpl(Inline)] static int RankOf(int corner) => corner >> 2;

    [MethodImpl(Inline)] static int SideOf(int corner) => corner & 3;

    /// <summary>Takes 0, 1, 2 to 1, 2, 0 with no branch, as one here could not be predicted.</summary>
    [MethodImpl(Inline)] static int NextSide(int side) => 1 << side & 3;

    [MethodImpl(Inline)] ref int NextOf(int corner) => ref nexts[corner - RankOf(corner)];

    /// <summary>Until it is linked, a corner holds its welded vertex, or the end if it is left out.</summary>
    [MethodImpl(Kernel)]
    void NoteVertices(int first, int end)
    {
        var vertices = mesh.Triangulation.Vertices.AsSpan();
        var caps = mesh.Normals.IsEmpty ? [] : mesh.CutFaces.AsSpan();
        var welded = Welded;
        for (int rank = first; rank < end; rank++)
        {
            vertices.Prefetch(3 * meshlets.TriangleAt(Math.Min(rank + LookAhead, end - 1)));
            int triangle = meshlets.TriangleAt(rank);
            bool isCap = !caps.IsEmpty && caps[mesh.FaceOf(triangle)] != 0;
            for (int side = 0; side < 3; side++)
                nexts[3 * rank + side] = isCap ? End : welded[vertices[3 * triangle + side]];
        }
    }

    /// <summary>Chains the corners, and says how many fans there are.</summary>
    [MethodImpl(Kernel)]
    int Link()
    {
        var firstAtVertex = GC.AllocateUninitializedArray<int>(Welded.Length);
        firstAtVertex.AsSpan().Fill(End);
        int count = 0;
        for (int index = 0; index < nexts.Length; index++)
        {
            firstAtVertex.Prefetch(nexts[Math.Min(index + 3 * LookAhead, nexts.Length - 1)]);
            if (nexts[index] == End)
                continue;
            int corner = index + index / 3;
            ref int first = ref firstAtVertex[nexts[index]];
            if (first == End)
            {
                first = corner;
                firsts[count++] = corner;
                nexts[index] = End;
            }
            else
            {
                nexts[index] = NextOf(first);
                NextOf(first) = corner;
            }
        }

        return count;
    }
}

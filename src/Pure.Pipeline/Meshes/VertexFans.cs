using System.Numerics;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// Some corners of a mesh, sorted into <i>fans</i>: those that lie on one position, whichever vertex they use. A corner
/// is named by four times its triangle's rank in the <see cref="Meshlets"/>, plus 0, 1 or 2, which a shift and a mask
/// take apart. Fans are numbered in the same order, so neighbours in space are read together. The caps of sections are
/// left out, as they must not bend the normals around them.
/// </summary>
sealed class VertexFans
{
    const int None = -1, LookAhead = 16;

    readonly Mesh mesh;
    readonly Meshlets meshlets;
    readonly float scale;

    // The corners fan by fan, and where each fan ends.
    readonly int[] sorted;
    readonly GrowableArray<int> ends = new();

    /// <param name="mesh">The mesh.</param>
    /// <param name="runs">The corners, in any number of lists.</param>
    /// <param name="welded">For each vertex, the first one at the same position.</param>
    /// <param name="execution">The threads.</param>
    public VertexFans(Mesh mesh, int[][] runs, int[] welded, Execution execution)
    {
        this.mesh = mesh;
        meshlets = mesh.Meshlets(execution);
        scale = Wedges.ScaleFor(mesh);
        var fans = execution.Map(runs.Length, run => VerticesOf(runs[run], welded));
        var fanAtVertex = GC.AllocateUninitializedArray<int>(welded.Length);
        fanAtVertex.AsSpan().Fill(None);
        foreach (int[] run in fans)
            Number(run, fanAtVertex);
        sorted = GC.AllocateUninitializedArray<int>(PrefixSum.Exclusive(ends.Span));
        for (int run = 0; run < runs.Length; run++)
            Place(runs[run], fans[run]);
    }

    public int Count => ends.Count;

    public ReadOnlySpan<int> this[int fan] => sorted.AsSpan((fan == 0 ? 0 : ends.Span[fan - 1])..ends.Span[fan]);

    [MethodImpl(Inline)] public static int CornerOf(int rank, int side) => 4 * rank + side;

    /// <summary>All the corners of some ranks.</summary>
    public static int[] CornersOf(int first, int end) =>
        [.. Enumerable.Range(3 * first, 3 * (end - first)).Select(index => CornerOf(index / 3, index % 3))];

    /// <summary>Where a corner is in the <see cref="Meshlets"/>.</summary>
    [MethodImpl(Inline)] public static int IndexOf(int corner) => Meshlets.IndexOf(RankOf(corner), SideOf(corner));

    /// <summary>Takes 0, 1, 2 to 1, 2, 0 with no branch, as one here could not be predicted.</summary>
    [MethodImpl(Inline)] public static int NextSide(int side) => 1 << side & 3;

    /// <summary>Starts to fetch the triangles of a fan, if there is one of that number.</summary>
    [MethodImpl(Inline)]
    public void Prefetch(int fan)
    {
        foreach (int corner in fan < Count ? this[fan] : [])
            meshlets.PrefetchTriangle(RankOf(corner));
    }

    public int TriangleOf(int corner) => meshlets.TriangleAt(RankOf(corner));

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

    /// <summary>The welded vertex of each of some corners, or none for a cap's.</summary>
    [MethodImpl(Kernel)]
    int[] VerticesOf(int[] corners, int[] welded)
    {
        var vertices = mesh.Triangulation.Vertices.AsSpan();
        var caps = mesh.Normals.IsEmpty ? [] : mesh.CutFaces.AsSpan();
        var found = GC.AllocateUninitializedArray<int>(corners.Length);
        for (int i = 0; i < corners.Length; i++)
        {
            vertices.Prefetch(3 * TriangleOf(corners[Math.Min(i + LookAhead, corners.Length - 1)]));
            int triangle = TriangleOf(corners[i]);
            bool isCap = !caps.IsEmpty && caps[mesh.FaceOf(triangle)] != 0;
            found[i] = isCap ? None : welded[vertices[3 * triangle + SideOf(corners[i])]];
        }

        return found;
    }

    /// <summary>Replaces vertices by the numbers of their fans, and counts each fan's corners.</summary>
    [MethodImpl(Kernel)]
    void Number(int[] vertices, int[] fanAtVertex)
    {
        for (int i = 0; i < vertices.Length; i++)
        {
            fanAtVertex.Prefetch(vertices[Math.Min(i + LookAhead, vertices.Length - 1)]);
            if (vertices[i] == None)
                continue;
            ref int fan = ref fanAtVertex[vertices[i]];
            if (fan == None)
            {
                fan = ends.Count;
                ends.Add(0);
            }

            ends.Span[fan]++;
            vertices[i] = fan;
        }
    }

    [MethodImpl(Kernel)]
    void Place(int[] corners, int[] fans)
    {
        var next = ends.Span;
        for (int i = 0; i < corners.Length; i++)
        {
            if (fans[i] != None)
                sorted[next[fans[i]]++] = corners[i];
        }
    }
}

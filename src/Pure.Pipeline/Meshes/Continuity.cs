using Pure.Pipeline.Internal.Geometry;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>
/// What tells quickly whether shading runs on from one of a mesh's triangles to another. Each has a <i>normal cone</i>
/// that holds its corners' normals, and two that share a smooth edge have cones that overlap. Each also lies in a
/// <i>chart</i>: the triangles that hang together by shared vertices, over which colours and textures have no seam.
/// </summary>
sealed class Continuity
{
    /// <summary>
    /// A cone is four bytes: its axis, with 128 for zero, and in the highest its radius along any axis.
    /// </summary>
    const int RadiusShift = 24, Zero = 128;

    /// <summary>About 5°. The shading of two triangles that differ by more than twice this is too unlike.</summary>
    const float WidestRadius = 12;

    const int PerJob = 1 << 14;

    readonly int[] cones;
    readonly int[]? charts;

    public Continuity(Mesh mesh, Execution execution)
    {
        var meshlets = mesh.Meshlets(execution);
        var normals = mesh.CornerNormals(execution);
        cones = GC.AllocateUninitializedArray<int>(meshlets.Count + Most);
        execution.ForRanges(meshlets.Count, PerJob, (first, end) => FindCones(normals, first, end));
        if (mesh.TexCoords.Length + mesh.SecondTexCoords.Length + mesh.ThirdTexCoords.Length + mesh.Colors.Length > 0)
            charts = FindCharts(mesh, meshlets);
    }

    /// <summary>False for a mesh that can have no seam, which is all one chart.</summary>
    public bool HasCharts => charts is not null;

    /// <summary>Whether two vectors of cones overlap.</summary>
    [MethodImpl(Inline)]
    public static Ints Overlap(Ints one, Ints other)
    {
        const int InEachOfThreeBytes = 0x010101;
        var apart = Shuffles.ByteDistances(one, other) & Of(byte.MaxValue * InEachOfThreeBytes);
        var radii = (one >>> RadiusShift) + (other >>> RadiusShift);
        return Shuffles.LesserBytes(apart, radii * InEachOfThreeBytes).Is(apart);
    }

    /// <summary>The cones of the pack that starts at a rank.</summary>
    [MethodImpl(Inline)]
    public Ints Cones(int pack) => new(cones, pack);

    /// <summary>Its charts, each named by one of its vertices.</summary>
    [MethodImpl(Inline)]
    public Ints Charts(int pack) => charts is null ? Ints.Zero : new(charts, pack);

    [MethodImpl(Kernel)]
    static int[] FindCharts(Mesh mesh, Meshlets meshlets)
    {
        var vertices = mesh.Triangulation.Vertices;
        var sets = new DisjointSets(mesh.Positions.Length);
        for (int corner = 0; corner < vertices.Length; corner += 3)
        {
            sets.Unite(vertices[corner], vertices[corner + 1]);
            sets.Unite(vertices[corner], vertices[corner + 2]);
        }

        var charts = new int[meshlets.Count + Most];
        for (int rank = 0; rank < meshlets.Count; rank++)
            charts[rank] = sets.Find(vertices[3 * meshlets.TriangleAt(rank)]);
        return charts;
    }

    [MethodImpl(Kernel)]
    void FindCones(CornerNormals normals, int first, int end)
    {
        const float Scale = (Zero - 1f) / short.MaxValue;
        for (int pack = first; pack < end; pack += Count)
        {
            Vectors a = normals.Corners(pack, 0), b = normals.Corners(pack, 1), c = normals.Corners(pack, 2);
            Vectors least = a.AtMost(b).AtMost(c), greatest = a.AtLeast(b).AtLeast(c);
            var axis = (least + greatest) * Of(Scale / 2) + Vectors.Of(Of(Zero + 0.5f));

            // Rounding up makes room for the axis's own rounding, and leaves a flat triangle a radius of 0.
            var radius = -((greatest - least).Greatest() * (-Scale / 2)).Floor();
            (axis.X.ToInts() | axis.Y.ToInts() << 8 | axis.Z.ToInts() << 16
                | radius.AtMost(WidestRadius).ToInts() << RadiusShift).CopyTo(cones, pack);
        }
    }
}

using System.Numerics;
using static Pure.Pipeline.Internal.Meshes.HilbertCurve;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Sorts a mesh's triangles along Hilbert's curve, and leaves out those that are not finite.</summary>
static class SpatialOrder
{
    const int TrianglesPerJob = 1 << 15, NotFinite = -1;
    const int LookAhead = 144;

    public static int[] Of(Mesh mesh, Execution execution)
    {
        if (mesh.Topology == Topology.Points)
            return OfCloud(mesh, execution);
        var codes = GC.AllocateUninitializedArray<int>(mesh.Triangulation.Count);
        var bounds = mesh.Bounds;
        execution.ForRanges(
            codes.Length, TrianglesPerJob, (first, end) =>
                EncodeTriangles(mesh, bounds, first, codes.AsSpan(first..end)));
        if (codes.Length <= Meshlets.Size)
            return [.. Enumerable.Range(0, codes.Length).Where(triangle => codes[triangle] != NotFinite)];
        var order = GC.AllocateUninitializedArray<int>(codes.Length);
        Array.Resize(ref order, Sort(codes, order, execution));
        return order;
    }

    /// <summary>Sorts the points, and then puts each one's two triangles in its place.</summary>
    static int[] OfCloud(Mesh cloud, Execution execution)
    {
        // Until then the second half of the result is free to hold the codes.
        int count = cloud.CheckedIndices.Length;
        var order = GC.AllocateUninitializedArray<int>(2 * count);
        var codes = order.AsMemory(count);

        // Far strays would leave all the rest in one cell.
        var bounds = count > TrianglesPerJob ? Outliers.BodyOf(cloud) ?? cloud.Bounds : cloud.Bounds;
        execution.ForRanges(
            count, TrianglesPerJob, (first, end) => EncodePoints(cloud, bounds, first, codes.Span[first..end]));
        int triangles = 2 * Sort(codes, order, execution);
        for (int rank = triangles - 1; rank >= 0; rank--)
            order[rank] = 2 * order[rank / 2] + rank % 2;
        return triangles == order.Length ? order : order[..triangles];
    }

    /// <summary>Lists the indices of the finite codes in the order of those, and says how many there are.</summary>
    static int Sort(ReadOnlyMemory<int> codes, int[] order, Execution execution)
    {
        // A radix sort. The top digit goes first, which leaves pieces that fit the cache and sort side by side.
        var ends = CountingSort.ByTopBits(codes, 2 * BitsPerAxis, Cells, order, execution);
        execution.ForRanges(Cells, codes.Length > TrianglesPerJob ? 16 : Cells, (first, end) =>
        {
            using var arena = Arena.Rent();
            var spare = new ScratchList<long>(arena);
            for (int digit = first; digit < end; digit++)
                ByLowDigits(order.AsSpan((digit == 0 ? 0 : ends[digit - 1])..ends[digit]), codes.Span, spare);
        });
        return ends[^1];
    }

    [MethodImpl(Kernel)]
    static void EncodeTriangles(Mesh mesh, Bounds bounds, int first, Span<int> codes)
    {
        var positions = mesh.Positions.AsSpan();
        var vertices = mesh.Triangulation.Vertices.AsSpan(3 * first, 3 * codes.Length);
        var least = bounds.Min.ToVector3();
        float cellsPerUnit = CellsPerUnit(bounds);
        for (int i = 0; i < codes.Length; i++)
        {
            var own = vertices.Slice(3 * i, 3);
            if (3 * i + LookAhead + 2 < vertices.Length)
            {
                positions.Prefetch(vertices[3 * i + LookAhead]);
                positions.Prefetch(vertices[3 * i + LookAhead + 1]);
                positions.Prefetch(vertices[3 * i + LookAhead + 2]);
            }

            var a = positions[own[0]];
            var b = positions[own[1]];
            var c = positions[own[2]];
            var cell = ((a + b + c) * (1f / 3) - least) * cellsPerUnit;
            bool finite = a - a + (b - b) + (c - c) == Vector3.Zero;
            codes[i] = finite ? Packed(cell) : NotFinite;
        }

        HilbertCurve.Encode(codes);
    }

    [MethodImpl(Kernel)]
    static void EncodePoints(Mesh cloud, Bounds bounds, int first, Span<int> codes)
    {
        var positions = cloud.Positions.AsSpan();
        var points = cloud.Indices.AsSpan(first, codes.Length);
        var least = bounds.Min.ToVector3();
        float cellsPerUnit = CellsPerUnit(bounds);
        for (int i = 0; i < codes.Length; i++)
        {
            var point = positions[points[i]];
            var cell = Vector3.MinNumber(Vector3.MaxNumber((point - least) * cellsPerUnit, default), new(Cells - 1));
            codes[i] = Welding.IsFinite(point) ? Packed(cell) : NotFinite;
        }

        HilbertCurve.Encode(codes);
    }

    static float CellsPerUnit(Bounds bounds) =>
        (float)((Cells - 1) / Math.Max(bounds.Size.X, Math.Max(bounds.Size.Y, bounds.Size.Z)));

    [MethodImpl(Inline)]
    static int Packed(Vector3 cell) => Index(cell.X) | Index(cell.Y) << BitsPerAxis | Index(cell.Z) << 2 * BitsPerAxis;

    [MethodImpl(Inline)]
    static int Index(float cell) => float.ConvertToIntegerNative<int>(cell) & (Cells - 1);

    [MethodImpl(Kernel)]
    static void ByLowDigits(Span<int> triangles, ReadOnlySpan<int> codes, ScratchList<long> spare)
    {
        var memory = spare.Resize(2 * triangles.Length);
        var keyed = memory.Span(0, triangles.Length);
        for (int i = 0; i < keyed.Length; i++)
            keyed[i] = (long)codes[triangles[i]] << 32 | (uint)triangles[i];
        if (keyed.Length < Meshlets.Size)
        {
            keyed.Sort();
        }
        else
        {
            RadixSort.ByDigit(keyed, memory.Span(keyed.Length, keyed.Length), 32, BitsPerAxis);
            RadixSort.ByDigit(memory.Span(keyed.Length, keyed.Length), keyed, 32 + BitsPerAxis, BitsPerAxis);
        }

        for (int i = 0; i < keyed.Length; i++)
            triangles[i] = (int)keyed[i];
    }
}

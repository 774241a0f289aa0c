using System.Runtime.InteropServices;
using static Pure.Pipeline.Internal.Meshes.HilbertCurve;

namespace Pure.Pipeline.Internal.Meshes;

/// <summary>Sorts a mesh's triangles along Hilbert's curve, and leaves out those that are not finite.</summary>
static class SpatialOrder
{
    const int TrianglesPerJob = 1 << 15, NotFinite = -1;
    const int LookAhead = 48, Block = 512;

    public static int[] Of(Mesh mesh, Execution execution)
    {
        if (mesh.Topology == Topology.Points)
            return OfCloud(mesh, execution);
        var codes = GC.AllocateUninitializedArray<int>(mesh.Triangulation.Count);
        var bounds = mesh.Bounds;
        execution.ForRanges(
            codes.Length, TrianglesPerJob, (first, end) => Encode(mesh, bounds, first, codes.AsSpan(first..end)));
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
            count, TrianglesPerJob, (first, end) => Encode(cloud, bounds, first, codes.Span[first..end]));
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

    /// <summary>How far along the curve through a box each triangle or point lies, from one on.</summary>
    [MethodImpl(Kernel)]
    static void Encode(Mesh mesh, Bounds bounds, int first, Span<int> codes)
    {
        using var arena = Arena.Rent();
        var places = new ScratchVectors(arena.Take<float>(3 * Block), Block);
        var least = Vectors.Of(bounds.Min.ToVector3());
        float cellsPerUnit = (float)((Cells - 1) / Math.Max(bounds.Size.X, Math.Max(bounds.Size.Y, bounds.Size.Z)));
        for (int start = 0; start < codes.Length; start += Block)
        {
            var some = codes.Slice(start, Math.Min(Block, codes.Length - start));
            if (mesh.Topology == Topology.Points)
                FindPoints(mesh, first + start, some.Length, places);
            else
                FindMiddles(mesh, first + start, some.Length, places);
            for (int i = 0; i < some.Length; i += Lanes.Count)
            {
                var cell = (places[i] - least) * Lanes.Of(cellsPerUnit);
                var packed = Index(cell.X) | Index(cell.Y) << BitsPerAxis | Index(cell.Z) << 2 * BitsPerAxis;
                var isFinite = places[i].Dot(default).Is(Floats.Zero);
                isFinite.Select(packed, Lanes.Of(NotFinite)).StoreUpTo(some[i..]);
            }
        }

        HilbertCurve.Encode(codes);
    }

    [MethodImpl(Inline)]
    static Ints Index(Floats cell) => cell.Clamped(0, Cells - 1).ToInts();

    [MethodImpl(Kernel)]
    static void FindMiddles(Mesh mesh, int first, int count, ScratchVectors into)
    {
        // A little less than a third, so that the sum cannot overflow.
        const float Share = 0.33333f;
        var positions = mesh.Positions.AsSpan();
        var triangles = MemoryMarshal.Cast<int, InlineArray3<int>>(mesh.Triangulation.Vertices.AsSpan())[first..];
        for (int i = 0; i < count; i++)
        {
            ref readonly var own = ref triangles[i];
            positions.Prefetch(triangles[Math.Min(i + LookAhead, triangles.Length - 1)][0]);
            into.Set(i, positions[own[0]] * Share + positions[own[1]] * Share + positions[own[2]] * Share);
        }
    }

    [MethodImpl(Kernel)]
    static void FindPoints(Mesh cloud, int first, int count, ScratchVectors into)
    {
        for (int i = 0; i < count; i++)
            into.Set(i, cloud.Positions[cloud.Indices[first + i]]);
    }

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

using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>
/// Some thousands of an STL file's triangles, welded among themselves in cache. Most of their vertices are ringed
/// by triangles of the same patch, so only those on its rim have to be looked up among the whole file's.
/// </summary>
sealed class StlPatch
{
    const int RecentBits = 14;

    /// <summary>The corner that last had each hash. A clash repeats a vertex, which puts both on the rim.</summary>
    readonly int[] recent = new int[1 << RecentBits];

    // For each corner: first an earlier one that may be the same, and then its vertex.
    readonly GrowableArray<int> numbers = new();

    // For each vertex: its position and hash, and first what is left open of its ring and then its number in the file.
    readonly GrowableArray<Vector3> positions = new();
    readonly GrowableArray<uint> hashes = new();
    readonly GrowableArray<int> marks = new();

    public GrowableArray<Vector3> Corners { get; } = new();

    /// <summary>The number of vertices on the rim.</summary>
    public int RimLength => marks.Count - marks.Span.Count(0);

    [MethodImpl(Kernel)]
    public void Weld()
    {
        NumberCorners();

        // In a closed ring each neighbour comes once before the vertex and once after it, and so cancels out. A rim
        // that cancels by chance costs one repeated vertex.
        marks.Count = 0;
        marks.PadTo(positions.Count, 0);
        var open = marks.Span;
        for (var rest = numbers.Span; rest is [var a, var b, var c, ..]; rest = rest[3..])
        {
            int markA = Scrambled(a), markB = Scrambled(b), markC = Scrambled(c);
            open[a] += markB - markC;
            open[b] += markC - markA;
            open[c] += markA - markB;
        }
    }

    /// <summary>Adds the vertices to the file's, and writes the number there of each corner.</summary>
    [MethodImpl(Kernel)]
    public void MergeInto(Welder whole, Span<int> indices)
    {
        var renumbered = marks.Span;
        whole.Number(positions.Span, hashes.Span, renumbered);
        var local = numbers.Span;
        for (int i = 0; i < local.Length; i++)
            indices[i] = renumbered[local[i]];
    }

    [MethodImpl(Inline)]
    static int Scrambled(int vertex) =>
        (int)BitOperations.RotateLeft((uint)vertex * 0x9E37_79B9, 13) * (2 * vertex + 1);

    /// <summary>Whether a corner is new cannot be predicted, so each is written as if it were.</summary>
    [MethodImpl(Kernel)]
    void NumberCorners()
    {
        numbers.Count = 0;
        positions.Count = 0;
        hashes.Count = 0;
        var corners = Corners.Span;
        var numberOf = numbers.Append(corners.Length);
        var distinct = positions.Append(corners.Length);
        var hashOf = hashes.Append(corners.Length);

        // A hash that has not come yet leads to the first corner, which most likely differs.
        Span<int> known = recent;
        known.Clear();
        for (int i = 0; i < corners.Length; i++)
        {
            hashOf[i] = PositionTable.Hash(corners[i]);
            ref int last = ref known[(int)(hashOf[i] >> 32 - RecentBits)];
            numberOf[i] = last;
            last = i;
        }

        int count = 0;
        for (int i = 0; i < corners.Length; i++)
        {
            int earlier = numberOf[i];
            bool isNew = corners[earlier] != corners[i] | i == 0;
            numberOf[i] = Branchless.Select(isNew, count, numberOf[earlier]);
            distinct[count] = corners[i];
            hashOf[count] = hashOf[i];
            count += isNew ? 1 : 0;
        }

        positions.Count = count;
        hashes.Count = count;
    }
}

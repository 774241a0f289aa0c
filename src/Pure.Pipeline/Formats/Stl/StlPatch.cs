using System.Numerics;
using System.Runtime.InteropServices;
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

    // For each vertex: its position, its hash, and a mark. That is in turn its first corner, what is left open of its
    // ring, and its number in the file.
    readonly GrowableArray<Vector3> positions = new();
    readonly GrowableArray<uint> hashes = new();
    readonly GrowableArray<int> marks = new();

    public GrowableArray<Vector3> Corners { get; } = new();

    /// <summary>The number of vertices on the rim.</summary>
    public int RimLength => marks.Count - marks.Span.Count(0);

    /// <summary>Gives each corner the number of its vertex in the patch.</summary>
    [MethodImpl(Kernel)]
    public void Weld(Span<int> numbers)
    {
        NumberCorners(numbers);

        // In a closed ring each neighbour comes once before the vertex and once after it, and so cancels out. A rim
        // that cancels by chance costs one repeated vertex.
        marks.Count = 0;
        marks.PadTo(positions.Count, 0);
        var open = marks.Span;
        for (var rest = numbers; rest is [var a, var b, var c, ..]; rest = rest[3..])
        {
            int markA = Scrambled(a), markB = Scrambled(b), markC = Scrambled(c);
            open[a] += markB - markC;
            open[b] += markC - markA;
            open[c] += markA - markB;
        }
    }

    /// <summary>Adds the vertices to the file's, and changes each corner's number to the one there.</summary>
    [MethodImpl(Kernel)]
    public void MergeInto(Welder whole, Span<int> numbers)
    {
        var renumbered = marks.Span;
        whole.Number(positions.Span, hashes.Span, renumbered);
        foreach (ref int number in numbers)
            number = renumbered[number];
    }

    [MethodImpl(Inline)]
    static int Scrambled(int vertex) =>
        (int)BitOperations.RotateLeft((uint)vertex * 0x9E37_79B9, 13) * (2 * vertex + 1);

    /// <summary>Leaves for each corner the last one with the same hash, or else the first.</summary>
    [MethodImpl(Kernel)]
    void FindEarlier(ReadOnlySpan<Bits> corners, Span<int> earlier)
    {
        Span<int> known = recent;
        known.Clear();
        for (int i = 0; i < corners.Length; i++)
        {
            ref int last = ref known[corners[i].Hash];
            earlier[i] = last;
            last = i;
        }
    }

    /// <summary>Whether a corner is new cannot be predicted, so each is noted as if it were.</summary>
    [MethodImpl(Kernel)]
    static int Number(ReadOnlySpan<Bits> corners, Span<int> numbers, Span<int> firstCorners)
    {
        int count = 0;
        for (int i = 0; i < corners.Length; i++)
        {
            int earlier = numbers[i];
            bool isNew = corners[earlier].Differs(corners[i]) | i == 0;
            numbers[i] = Branchless.Select(isNew, count, numbers[earlier]);
            firstCorners[count] = i;
            count += isNew ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Kernel)]
    void NumberCorners(Span<int> numbers)
    {
        positions.Count = hashes.Count = marks.Count = 0;
        var corners = Corners.Span;
        var bits = MemoryMarshal.Cast<Vector3, Bits>(corners);
        FindEarlier(bits, numbers);
        var firstCorners = marks.Append(corners.Length);
        int count = Number(bits, numbers, firstCorners);
        var distinct = positions.Append(count);
        var hashOf = hashes.Append(count);
        for (int vertex = 0; vertex < count; vertex++)
        {
            distinct[vertex] = corners[firstCorners[vertex]];
            hashOf[vertex] = PositionTable.Hash(corners[firstCorners[vertex]]);
        }
    }

    /// <summary>A position as whole numbers, which are quicker to compare. 0 and −0 differ, as in a clash.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    readonly struct Bits(ulong xy, uint z)
    {
        readonly ulong xy = xy;
        readonly uint z = z;

        public int Hash
        {
            [MethodImpl(Inline)]
            get => (int)(((xy ^ xy >> 29) * 0x9E37_79B9_7F4A_7C15 + z * 0xD6E8_FEB8_6659_FD93) >> 64 - RecentBits);
        }

        [MethodImpl(Inline)] public bool Differs(in Bits other) => (xy ^ other.xy | z ^ other.z) != 0;
    }
}

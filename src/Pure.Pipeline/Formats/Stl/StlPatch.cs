using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Stl;

/// <summary>
/// Some thousands of an STL file's triangles, welded among themselves in cache. Most of their vertices are ringed
/// by triangles of the same patch, so only those on its rim have to be looked up among the whole file's.
/// </summary>
sealed class StlPatch
{
    const int LookAhead = 16;

    readonly Welder welder = new(1024);
    readonly GrowableArray<int> numbers = new();

    // For each vertex: first what is left open of its ring, and then its number in the file.
    readonly GrowableArray<int> marks = new();

    public GrowableArray<Vector3> Corners { get; } = new();

    /// <summary>The number of vertices on the rim.</summary>
    public int RimLength => marks.Count - marks.Span.Count(0);

    [MethodImpl(Kernel)]
    public void Weld()
    {
        numbers.Count = marks.Count = 0;
        welder.Clear();
        welder.Number(Corners.Span, numbers.Append(Corners.Count));

        // In a closed ring each neighbour comes once before the vertex and once after it, and so cancels out. A rim
        // that cancels by chance costs one repeated vertex.
        marks.PadTo(welder.Positions.Count, 0);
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
        var positions = welder.Positions.Span;
        var renumbered = marks.Span;
        for (int i = 0; i < positions.Length; i++)
        {
            whole.Prefetch(positions[Math.Min(i + LookAhead, positions.Length - 1)]);
            renumbered[i] = renumbered[i] == 0 ? whole.Add(positions[i]) : whole.NumberOf(positions[i]);
        }

        var local = numbers.Span;
        for (int i = 0; i < local.Length; i++)
            indices[i] = renumbered[local[i]];
    }

    [MethodImpl(Inline)]
    static int Scrambled(int vertex) =>
        (int)BitOperations.RotateLeft((uint)vertex * 0x9E37_79B9, 13) * (2 * vertex + 1);
}

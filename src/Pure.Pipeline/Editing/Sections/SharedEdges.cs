using System.Numerics;
using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>A polygon's use of an edge. It runs either from the lower-numbered end to the higher, or back.</summary>
readonly record struct HalfEdge(int HigherEnd, int FaceAndDirection) : IComparable<HalfEdge>
{
    public int Face => FaceAndDirection / 2;

    /// <summary>1 from the lower end to the higher, and −1 back.</summary>
    public int Direction => FaceAndDirection % 2 == 0 ? 1 : -1;

    public int CompareTo(HalfEdge other) => HigherEnd - other.HigherEnd;
}

/// <summary>An edge from its lower-numbered end to its higher, and all its uses.</summary>
readonly record struct SharedEdge(Vector3 Lower, Vector3 Higher, ArraySegment<HalfEdge> Uses);

/// <summary>Finds the polygons that meet at each edge. Faces are numbered through all the meshes in turn.</summary>
static class SharedEdges
{
    /// <summary>The edges. Vertices in the same place count as one, whichever mesh has them.</summary>
    public static IEnumerable<SharedEdge> Of(IReadOnlyList<Mesh> meshes)
    {
        ImmutableArray<Vector3> positions =
            meshes is [var only] ? only.Positions : [.. meshes.SelectMany(mesh => mesh.Positions)];
        var welded = Welding.FirstAtSamePosition(positions);

        // A counting sort by the lower end leaves only a few half-edges to be sorted by the higher.
        var ends = new int[welded.Length];
        ForEach(meshes, welded, (lowerEnd, _) => ends[lowerEnd]++);
        var sorted = new HalfEdge[PrefixSum.Exclusive(ends)];
        ForEach(meshes, welded, (lowerEnd, halfEdge) => sorted[ends[lowerEnd]++] = halfEdge);
        for (int vertex = 0; vertex < ends.Length; vertex++)
            sorted.AsSpan((vertex == 0 ? 0 : ends[vertex - 1])..ends[vertex]).Sort();
        return Runs(sorted, ends, positions);
    }

    static IEnumerable<SharedEdge> Runs(HalfEdge[] sorted, int[] ends, ImmutableArray<Vector3> positions)
    {
        int start = 0;
        foreach (var (lowerEnd, end) in ends.Index())
        {
            while (start < end)
            {
                int count = 1;
                while (start + count < end && sorted[start + count].HigherEnd == sorted[start].HigherEnd)
                    count++;
                yield return new(positions[lowerEnd], positions[sorted[start].HigherEnd], new(sorted, start, count));
                start += count;
            }
        }
    }

    static void ForEach(IReadOnlyList<Mesh> meshes, int[] welded, Action<int, HalfEdge> visit)
    {
        int firstVertex = 0;
        int face = 0;
        foreach (var mesh in meshes)
        {
            foreach (var corners in mesh.FaceRanges())
            {
                var polygon = mesh.Indices.AsSpan(corners);
                int from = welded[firstVertex + polygon[^1]];
                foreach (int vertex in polygon)
                {
                    int to = welded[firstVertex + vertex];
                    if (from != to)
                        visit(Math.Min(from, to), new(Math.Max(from, to), 2 * face + (from < to ? 0 : 1)));
                    from = to;
                }

                face++;
            }

            firstVertex += mesh.Positions.Length;
        }
    }
}

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Rounding tilts a hair-thin facet a long way, which makes creases and silhouettes of its sides. Such a line is
/// kept only if the wide facets on the two sides of the sliver make one.
/// </summary>
sealed class Slivers
{
    // The chords of 60° and 120°. A sliver that is tilted by an angle between them is the wall of a low step.
    const double LeastWallChord = 1, MostWallChord = 1.732;

    const int MostInARow = 4;

    readonly WeldedMesh mesh;
    readonly List<Edge> edges;

    // The edges of each sliver in turn, and where each facet's end. A wide facet has none.
    readonly int[] sides, ends;

    public Slivers(WeldedMesh mesh, List<Edge> edges)
    {
        this.mesh = mesh;
        this.edges = edges;
        bool[] isThin = Array.ConvertAll(mesh.Facets, facet => mesh.Width(facet) < SeamAt(facet.A));
        void ForEachSide(Action<int, int> visit)
        {
            foreach (var (index, edge) in edges.Index())
            {
                foreach (int facet in (ReadOnlySpan<int>)[edge.Facet, edge.Neighbour])
                {
                    if (isThin[facet] && edge.Facet != edge.Neighbour)
                        visit(facet, index);
                }
            }
        }

        ends = new int[mesh.Facets.Length];
        ForEachSide((facet, _) => ends[facet]++);
        sides = new int[PrefixSum.Exclusive(ends)];
        ForEachSide((facet, index) => sides[ends[facet]++] = index);
    }

    public void SmoothFalseCreases(double creaseChord)
    {
        for (int index = 0; index < edges.Count; index++)
        {
            if (edges[index] is { Kind: EdgeKind.Feature } edge && IsFalseCrease(edge, creaseChord))
                edges[index] = edge with { Kind = EdgeKind.Smooth };
        }
    }

    /// <summary>The edge as one between the first wide facets to its two sides, past any slivers.</summary>
    public Edge Widened(Edge edge) =>
        edge.Facet != edge.Neighbour && (IsSliver(edge.Facet) || IsSliver(edge.Neighbour)) && IsLong(edge)
        && Beyond(edge, edge.Facet) is { } one && Beyond(edge, edge.Neighbour) is { } other
            ? edge with
            {
                Facet = one.Facet,
                Neighbour = other.Facet,
                Winding = (sbyte)(edge.Winding * one.Winding * other.Winding),
            }
            : edge;

    bool IsFalseCrease(Edge edge, double creaseChord) =>
        Widened(edge) is var widened && widened != edge && widened.Bend(mesh) <= creaseChord
        && edge.Bend(mesh) is < LeastWallChord or > MostWallChord
        && !mesh.HasOwnEdges(edge.Facet) && !mesh.HasOwnEdges(edge.Neighbour);

    /// <summary>The first wide facet on the way from an edge through a facet, and its winding against that.</summary>
    (int Facet, int Winding)? Beyond(Edge entry, int facet)
    {
        int winding = 1;
        for (int step = 0; step <= MostInARow; step++)
        {
            if (!IsSliver(facet))
                return (facet, winding);
            if (LongestExit(entry, facet) is not { } exit)
                return null;
            entry = exit;
            facet = exit.Facet == facet ? exit.Neighbour : exit.Facet;
            winding *= entry.Winding;
        }

        return null;
    }

    Edge? LongestExit(Edge entry, int facet)
    {
        Edge? longest = null;
        foreach (int index in SidesOf(facet))
        {
            var side = edges[index];
            bool isExit = (side.From, side.To) != (entry.From, entry.To) && IsLong(side);
            if (isExit && (longest is not { } other || Length(side) > Length(other)))
                longest = side;
        }

        return longest;
    }

    ReadOnlySpan<int> SidesOf(int facet) => sides.AsSpan((facet == 0 ? 0 : ends[facet - 1])..ends[facet]);

    bool IsSliver(int facet) => !SidesOf(facet).IsEmpty;

    bool IsLong(Edge edge) => Length(edge) > SeamAt(edge.From);

    double Length(Edge edge) => (mesh.Points[edge.To] - mesh.Points[edge.From]).Length;

    double SeamAt(int point) => Stitching.WidestSeam * mesh.Tolerance(point);
}

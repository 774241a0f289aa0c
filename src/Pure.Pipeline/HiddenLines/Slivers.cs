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
    readonly ILookup<int, Edge> sides;

    public Slivers(WeldedMesh mesh, List<Edge> edges)
    {
        this.mesh = mesh;
        bool[] isThin = Array.ConvertAll(mesh.Facets, facet => mesh.Width(facet) < SeamAt(facet.A));
        sides = edges.Where(edge => (isThin[edge.Facet] || isThin[edge.Neighbour]) && edge.Facet != edge.Neighbour)
            .SelectMany(edge => new[] { edge, edge with { Facet = edge.Neighbour, Neighbour = edge.Facet } })
            .Where(edge => isThin[edge.Facet])
            .ToLookup(edge => edge.Facet);
    }

    public void SmoothFalseCreases(List<Edge> edges, double creaseChord)
    {
        for (int index = 0; index < edges.Count; index++)
        {
            if (edges[index] is { Kind: EdgeKind.Feature } edge && IsFalseCrease(edge, creaseChord))
                edges[index] = edge with { Kind = EdgeKind.Smooth };
        }
    }

    /// <summary>The edge as one between the first wide facets to its two sides, past any slivers.</summary>
    public Edge Widened(Edge edge) =>
        edge.Facet != edge.Neighbour && (sides.Contains(edge.Facet) || sides.Contains(edge.Neighbour)) && IsLong(edge)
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
            if (!sides.Contains(facet))
                return (facet, winding);
            var exits = sides[facet].Where(side => (side.From, side.To) != (entry.From, entry.To) && IsLong(side));
            if (!exits.Any())
                return null;
            entry = exits.MaxBy(Length);
            facet = entry.Neighbour;
            winding *= entry.Winding;
        }

        return null;
    }

    bool IsLong(Edge edge) => Length(edge) > SeamAt(edge.From);

    double Length(Edge edge) => (mesh.Points[edge.To] - mesh.Points[edge.From]).Length;

    double SeamAt(int point) => Stitching.WidestSeam * mesh.Tolerance(point);
}

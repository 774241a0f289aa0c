namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Rounding tilts a hair-thin facet a long way, which makes creases of its sides. Such a crease is kept only if the
/// wide facets on the two sides of the sliver make one.
/// </summary>
sealed class Slivers
{
    // Beyond a tilt of 60°, whose chord is 1, a sliver is taken for the wall of a low step.
    const double SteepestChord = 1;

    const int MostInARow = 4;

    readonly WeldedMesh mesh;
    readonly ILookup<int, Edge> sides;

    Slivers(WeldedMesh mesh, List<Edge> edges)
    {
        this.mesh = mesh;
        bool[] isThin = Array.ConvertAll(mesh.Facets, facet => mesh.Width(facet) < SeamAt(facet.A));
        sides = edges.Where(edge => (isThin[edge.Facet] || isThin[edge.Neighbour]) && edge.Facet != edge.Neighbour)
            .SelectMany(edge => new[] { edge, edge with { Facet = edge.Neighbour, Neighbour = edge.Facet } })
            .Where(edge => isThin[edge.Facet])
            .ToLookup(edge => edge.Facet);
    }

    public static void Smooth(WeldedMesh mesh, List<Edge> edges, double creaseChord)
    {
        var slivers = new Slivers(mesh, edges);
        for (int index = 0; index < edges.Count; index++)
        {
            if (edges[index] is { Kind: EdgeKind.Feature } edge && slivers.IsFalseCrease(edge, creaseChord))
                edges[index] = edge with { Kind = EdgeKind.Smooth };
        }
    }

    bool IsFalseCrease(Edge edge, double creaseChord) =>
        edge.Facet != edge.Neighbour && (sides.Contains(edge.Facet) || sides.Contains(edge.Neighbour))
        && !mesh.HasOwnEdges(edge.Facet) && !mesh.HasOwnEdges(edge.Neighbour)
        && IsLong(edge) && edge.Bend(mesh) < SteepestChord
        && NormalBeyond(edge, edge.Facet) is { } one && NormalBeyond(edge, edge.Neighbour) is { } other
        && (one - other * edge.Winding).Length <= creaseChord;

    /// <summary>
    /// The normal of the first wide facet on the way from an edge through a facet, turned as that one is.
    /// </summary>
    Vec3? NormalBeyond(Edge entry, int facet)
    {
        for (int step = 0, winding = 1; step <= MostInARow; step++)
        {
            if (!sides.Contains(facet))
                return mesh.Normals[facet] * winding;
            var exits = sides[facet].Where(side => (side.From, side.To) != (entry.From, entry.To) && IsLong(side));
            if (!exits.Any())
                return null;
            entry = exits.MaxBy(Length);
            facet = entry.Neighbour;
            winding = winding * entry.Winding;
        }

        return null;
    }

    bool IsLong(Edge edge) => Length(edge) > SeamAt(edge.From);

    double Length(Edge edge) => (mesh.Points[edge.To] - mesh.Points[edge.From]).Length;

    double SeamAt(int point) => Stitching.WidestSeam * mesh.Tolerance(point);
}

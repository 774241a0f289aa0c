namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Tells true intersections from those that only faceting makes. A shaft and its bore are one cylinder, but as two
/// different prisms they cross again and again, along their length and at less than the angle between their facets.
/// </summary>
static class MatingSurfaces
{
    // The cosine within which an intersection runs along an edge: some 10°.
    const double Along = 0.985;

    public static Line[] Without(Intersection[] intersections, WeldedMesh mesh, List<Edge> edges, double creaseChord)
    {
        if (intersections.Length == 0)
            return [];
        var folds = Folds(mesh, edges, creaseChord);

        bool IsMating(Intersection intersection)
        {
            var one = folds[intersection.One];
            var other = folds[intersection.Other];
            var direction = (intersection.Line.To - intersection.Line.From).Normalized();
            bool Follows(Vec3 fold) => Math.Abs(fold.Dot(direction)) > Along * fold.Length;
            double sine = mesh.Normals[intersection.One].Cross(mesh.Normals[intersection.Other]).Length;
            return sine <= (one.Length + other.Length) / 2 && Follows(one) && Follows(other);
        }

        return
        [
            .. from intersection in intersections
               where !IsMating(intersection) && !SolidLines.AreMating(mesh, intersection)
               select intersection.Line,
        ];
    }

    /// <summary>For each facet, a vector along its most bent smooth edge, as long as the chord of that bend.</summary>
    static Vec3[] Folds(WeldedMesh mesh, List<Edge> edges, double creaseChord)
    {
        var folds = new Vec3[mesh.Facets.Length];
        foreach (var edge in edges)
        {
            double bend = edge.Bend(mesh);
            var fold = (mesh.Points[edge.To] - mesh.Points[edge.From]).Normalized() * bend;
            foreach (int facet in (ReadOnlySpan<int>)[edge.Facet, edge.Neighbour])
            {
                if (bend <= creaseChord && bend > folds[facet].Length)
                    folds[facet] = fold;
            }
        }

        return folds;
    }
}

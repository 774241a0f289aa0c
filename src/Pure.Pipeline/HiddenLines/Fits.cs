namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Tells true cuts from those that only faceting makes. A shaft and its bore are one cylinder, but as two different
/// prisms they cross again and again, along their length and at less than the angle between their own facets.
/// </summary>
static class Fits
{
    // The cosine within which a cut runs along an edge: some 10°.
    const double Along = 0.985;

    public static Line[] Without(Cut[] cuts, Surface surface, List<Edge> edges, double creaseChord)
    {
        if (cuts.Length == 0)
            return [];
        var folds = Folds(surface, edges, creaseChord);

        bool IsFit(Cut cut)
        {
            var (one, other) = (folds[cut.One], folds[cut.Other]);
            var direction = (cut.Line.To - cut.Line.From).Normalized();
            bool Follows(Vec3 fold) => Math.Abs(fold.Dot(direction)) > Along * fold.Length;
            double sine = surface.Normals[cut.One].Cross(surface.Normals[cut.Other]).Length;
            return sine <= (one.Length + other.Length) / 2 && Follows(one) && Follows(other);
        }

        return [.. cuts.Where(cut => !IsFit(cut)).Select(cut => cut.Line)];
    }

    /// <summary>For each facet, a vector along its most bent smooth edge, as long as the chord of that bend.</summary>
    static Vec3[] Folds(Surface surface, List<Edge> edges, double creaseChord)
    {
        var folds = new Vec3[surface.Facets.Length];
        foreach (var edge in edges)
        {
            double bend = edge.Bend(surface);
            var fold = (surface.Points[edge.To] - surface.Points[edge.From]).Normalized() * bend;
            foreach (int facet in (ReadOnlySpan<int>)[edge.Facet, edge.Neighbour])
            {
                if (bend <= creaseChord && bend > folds[facet].Length)
                    folds[facet] = fold;
            }
        }

        return folds;
    }
}

using Pure.Pipeline.Internal.Geometry;

namespace Pure.Pipeline.Internal.Editing.Sections;

/// <summary>An edge that only one patch runs along, in the direction in which it does.</summary>
readonly record struct OpenEdge(Point3 From, Point3 To, int Patch);

/// <summary>
/// CAD programs often mesh each face by itself, which leaves a solid with hairline cracks and T-junctions. An open edge
/// is the side of such a crack, and not of a hole, if another runs back along it.
/// </summary>
static class Cracks
{
    // Rounding makes a crack as wide as a share of the body, and a curve cut in two ways as a share of its edges.
    const double WidthPerSize = 2e-4, WidthPerLength = 0.1, MostWidthPerSize = 2e-3;

    /// <summary>For each edge, the patch across its crack, or −1 if it borders a hole.</summary>
    public static int[] PatchesAcross(List<OpenEdge> edges, double size)
    {
        double WidthAt(OpenEdge edge) =>
            Math.Min(WidthPerSize * size + WidthPerLength * (edge.To - edge.From).Length, MostWidthPerSize * size);
        var tree = new Bvh(edges.Count, index => Bvh.Around(edges[index].From, edges[index].To, WidthAt(edges[index])));
        var near = new List<int>();
        int PatchAcross(OpenEdge edge)
        {
            var middle = edge.From.Lerp(edge.To, 0.5);
            tree.FindOverlapping(new(middle, middle), near);
            return near.Select(index => edges[index])
                .Where(other => (other.To - other.From).Dot(edge.To - edge.From) < 0)
                .Where(other => Distance(middle, other) <= WidthAt(other))
                .OrderBy(other => Distance(middle, other)).Select(other => other.Patch).FirstOrDefault(-1);
        }

        return [.. edges.Select(PatchAcross)];
    }

    static double Distance(Point3 point, OpenEdge edge)
    {
        var along = edge.To - edge.From;
        double share = Math.Clamp((point - edge.From).Dot(along) / along.Dot(along), 0, 1);
        return (point - edge.From.Lerp(edge.To, share)).Length;
    }
}

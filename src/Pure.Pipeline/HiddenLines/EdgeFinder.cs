using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.HiddenLines;

enum EdgeKind : byte
{
    /// <summary>Drawn in every view.</summary>
    Marked,

    /// <summary>Drawn only where it is a silhouette.</summary>
    Smooth,

    /// <summary>Inside a polygon, and a silhouette only if the polygon is warped.</summary>
    Diagonal,
}

/// <summary>
/// Where two facets meet. On a boundary, or where more than two meet, each is its own neighbour. <c>Winding</c> is −1
/// if one of the two has its front where the other has its back.
/// </summary>
readonly record struct Edge(int From, int To, int Facet, int Neighbour, EdgeKind Kind, sbyte Winding = 1)
{
    /// <summary>The angle between the two facets, as a chord of the unit circle.</summary>
    public double Bend(Surface surface) => (surface.Normals[Facet] - surface.Normals[Neighbour] * Winding).Length;
}

/// <summary>The side of a facet that lies opposite its corner <c>Apex</c>, or a part of that side.</summary>
readonly record struct Side(int From, int To, int Facet, int Apex) : IComparable<Side>
{
    public int CompareTo(Side other) => From != other.From ? From - other.From
        : To != other.To ? To - other.To
        : Facet != other.Facet ? Facet - other.Facet
        : Apex - other.Apex;
}

/// <summary>
/// Finds the edges of a surface and tells creases and boundaries from smooth ones. It judges by the directions in
/// which the facets leave an edge, not by their normals, so reversed and doubled faces make no false lines.
/// </summary>
sealed class EdgeFinder(Surface surface, DrawingSettings settings)
{
    // Angles are compared as chords of the unit circle. The least doubt keeps the edges of a regular prism alike
    // when they turn by just the crease angle.
    const double LeastDoubt = 2e-4, MostDoubt = 0.1;

    readonly double creaseChord = settings.CreaseChord;
    readonly List<Edge> edges = new(surface.Facets.Length * 3 / 2);
    readonly List<Wing> wings = [];

    /// <summary>The edges, and for each facet a bit for each side that no neighbour shares exactly.</summary>
    public static (List<Edge> Edges, byte[] LooseSides) Find(Surface surface, DrawingSettings settings)
    {
        var sides = new List<Side>(3 * surface.Facets.Length);
        for (int facet = 0; facet < surface.Facets.Length; facet++)
        {
            for (int apex = 0; apex < 3; apex++)
            {
                var (from, to) = surface.Facets[facet].Side(apex);
                sides.Add(new(from, to, facet, apex));
            }
        }

        var finder = new EdgeFinder(surface, settings);
        var open = finder.Pair(sides);
        finder.Mark(CollectionsMarshal.AsSpan(finder.Pair(Stitching.Mend(surface, open))));
        if (!settings.AllEdges)
            Slivers.Smooth(surface, finder.edges, settings.CreaseChord + 2 * LeastDoubt);

        var looseSides = new byte[surface.Facets.Length];
        foreach (var side in open)
            looseSides[side.Facet] |= (byte)(1 << side.Apex);
        return (finder.edges, looseSides);
    }

    /// <summary>
    /// Makes an edge of the sides that have the same ends, and returns those with nothing across them.
    /// </summary>
    List<Side> Pair(List<Side> sides)
    {
        var (sorted, open) = (sides.SortedByBucket(surface.Points.Length, side => side.From), new List<Side>());
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end].From == sorted[start].From && sorted[end].To == sorted[start].To)
                end++;
            var meeting = sorted.AsSpan(start..end);
            GatherWings(meeting);
            if (wings.Count == 1)
                open.AddRange(meeting);
            else
                Join(meeting);
        }

        return open;
    }

    /// <summary>Finds the distinct directions in which facets leave an edge, up to three.</summary>
    void GatherWings(ReadOnlySpan<Side> meeting)
    {
        wings.Clear();
        for (int index = 0; index < meeting.Length && wings.Count < 3; index++)
        {
            var (wing, isNew) = (WingOf(meeting[index]), true);
            foreach (var known in wings)
                isNew &= (known.Direction - wing.Direction).Length > known.Doubt + wing.Doubt;
            if (isNew)
                wings.Add(wing);
        }
    }

    void Join(ReadOnlySpan<Side> meeting)
    {
        var (one, other) = (wings[0], wings[1]);
        bool isSharp = wings.Count > 2
            || (one.Direction + other.Direction).Length > creaseChord + one.Doubt + other.Doubt;
        bool isDiagonal = true;
        foreach (var side in meeting)
            isDiagonal &= (surface.Facets[side.Facet].Diagonals >> side.Apex & 1) != 0;
        var kind = isDiagonal && wings.Count == 2 ? EdgeKind.Diagonal
            : isSharp || settings.AllEdges ? EdgeKind.Marked
            : EdgeKind.Smooth;

        int winding = Run(one).Dot(Run(other)) < 0 ? 1 : -1;
        if (kind == EdgeKind.Marked && meeting.Length > 2)
            Mark(meeting);
        else
            edges.Add(new(meeting[0].From, meeting[0].To, one.Facet, other.Facet, kind, (sbyte)winding));
    }

    void Mark(ReadOnlySpan<Side> sides)
    {
        foreach (var side in sides)
            edges.Add(new(side.From, side.To, side.Facet, side.Facet, EdgeKind.Marked));
    }

    /// <summary>The way in which a facet's winding runs along the edge.</summary>
    Vec3 Run(Wing wing) => wing.Direction.Cross(surface.Normals[wing.Facet]);

    Wing WingOf(Side side)
    {
        var facet = surface.Facets[side.Facet];
        var across = surface.Altitude(facet, side.Apex);
        double width = across.Length;
        return new(side.Facet, across / width, Math.Clamp(surface.Slack(facet) / 2 / width, LeastDoubt, MostDoubt));
    }

    /// <summary>The unit vector from an edge into a facet, and how far rounding may have turned it.</summary>
    readonly record struct Wing(int Facet, Vec3 Direction, double Doubt);
}

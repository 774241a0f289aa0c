using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// Finds the edges of a surface and tells creases and boundaries from smooth ones. It judges by the directions in
/// which the facets leave an edge, not by their normals, so reversed and doubled faces make no false lines.
/// </summary>
sealed class EdgeFinder(WeldedMesh mesh, DrawingSettings settings)
{
    // Angles are compared as chords of the unit circle. The least error keeps the edges of a regular prism alike
    // when they turn by just the crease angle.
    public const double LeastError = 2e-4, MostError = 0.1;

    readonly double creaseChord = settings.CreaseChord;
    readonly List<Edge> edges = new(mesh.Facets.Length * 3 / 2);
    readonly List<Wing> wings = [];

    /// <summary>The edges, and for each facet a bit for each side that no neighbour shares exactly.</summary>
    public static (List<Edge> Edges, byte[] LooseSides) Find(WeldedMesh mesh, DrawingSettings settings)
    {
        var sides = new List<HalfEdge>(3 * mesh.Facets.Length);
        for (int facet = 0; facet < mesh.Facets.Length; facet++)
        {
            for (int apex = 0; apex < 3; apex++)
            {
                var (from, to) = mesh.Facets[facet].Side(apex);
                sides.Add(new(from, to, facet, apex));
            }
        }

        var finder = new EdgeFinder(mesh, settings);
        var open = finder.Pair(sides);
        finder.Mark(CollectionsMarshal.AsSpan(finder.Pair(Stitching.Mend(mesh, open))));

        var looseSides = new byte[mesh.Facets.Length];
        foreach (var side in open)
            looseSides[side.Facet] |= (byte)(1 << side.Apex);
        return (finder.edges, looseSides);
    }

    /// <summary>
    /// Makes an edge of the sides that have the same ends, and returns those with nothing across them.
    /// </summary>
    List<HalfEdge> Pair(List<HalfEdge> sides)
    {
        var sorted = sides.SortedByBucket(mesh.Points.Length, side => side.From);
        var open = new List<HalfEdge>();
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
    void GatherWings(ReadOnlySpan<HalfEdge> meeting)
    {
        wings.Clear();
        for (int index = 0; index < meeting.Length && wings.Count < 3; index++)
        {
            var wing = WingOf(meeting[index]);
            bool isNew = true;
            foreach (var known in wings)
                isNew &= (known.Direction - wing.Direction).Length > known.Error + wing.Error;
            if (isNew)
                wings.Add(wing);
        }
    }

    void Join(ReadOnlySpan<HalfEdge> meeting)
    {
        var one = wings[0];
        var other = wings[1];
        var kind = KindOf(meeting);
        int winding = Run(one).Dot(Run(other)) < 0 ? 1 : -1;
        if (kind == EdgeKind.Feature && meeting.Length > 2)
            Mark(meeting);
        else
            edges.Add(new(meeting[0].From, meeting[0].To, one.Facet, other.Facet, kind, (sbyte)winding));
    }

    EdgeKind KindOf(ReadOnlySpan<HalfEdge> meeting)
    {
        var one = wings[0];
        var other = wings[1];
        bool isDiagonal = wings.Count == 2;
        bool isInner = true;
        foreach (var side in meeting)
        {
            isDiagonal &= mesh.Facets[side.Facet].IsDiagonal(side.Apex);
            isInner &= mesh.Facets[side.Facet].IsInner(side.Apex);
        }

        if (isInner)
            return NeedsSilhouette(one.Facet) || NeedsSilhouette(other.Facet) ? EdgeKind.Smooth : EdgeKind.Inner;
        if (isDiagonal)
            return EdgeKind.Diagonal;
        if (wings.Count > 2)
            return EdgeKind.Feature;

        double bend = (one.Direction + other.Direction).Length;
        if (!mesh.HasOwnEdges(one.Facet) && !mesh.HasOwnEdges(other.Facet))
        {
            bool isCrease = bend > creaseChord + one.Error + other.Error;
            return isCrease || settings.AllEdges ? EdgeKind.Feature : EdgeKind.Smooth;
        }

        // The normals are parallel at a knife's edge too, but there the facets fold back.
        var middle = mesh.Points[meeting[0].From].Lerp(mesh.Points[meeting[0].To], 0.5);
        bool isLeftOut = !settings.TangentEdges && bend < Math.Sqrt(2) && !mesh.IsCap(one.Facet)
            && !mesh.IsCap(other.Facet) && SolidLines.AreTangent(mesh, one.Facet, other.Facet, middle);
        return isLeftOut ? EdgeKind.Tangent : EdgeKind.Feature;
    }

    bool NeedsSilhouette(int facet) => !mesh.IsCap(facet) && mesh.SolidTriangleOf(facet) is null;

    void Mark(ReadOnlySpan<HalfEdge> sides)
    {
        foreach (var side in sides)
        {
            if (!mesh.Facets[side.Facet].IsInner(side.Apex))
                edges.Add(new(side.From, side.To, side.Facet, side.Facet, EdgeKind.Feature));
        }
    }

    /// <summary>The way in which a facet's winding runs along the edge.</summary>
    Vec3 Run(Wing wing) => wing.Direction.Cross(mesh.Normals[wing.Facet]);

    Wing WingOf(HalfEdge side)
    {
        var facet = mesh.Facets[side.Facet];
        var across = mesh.Altitude(facet, side.Apex);
        double width = across.Length;
        return new(side.Facet, across / width, Math.Clamp(mesh.Tolerance(facet) / 2 / width, LeastError, MostError));
    }

    /// <summary>The unit vector from an edge into a facet, and how far rounding may have turned it.</summary>
    readonly record struct Wing(int Facet, Vec3 Direction, double Error);
}

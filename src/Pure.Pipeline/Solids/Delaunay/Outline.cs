using Pure.Pipeline.Internal.Solids.Curves;
using static Pure.Pipeline.Internal.Solids.Delaunay.HalfEdges;

namespace Pure.Pipeline.Internal.Solids.Delaunay;

/// <summary>A flat triangle between a segment and the detour that it took, to be drawn Weight times.</summary>
readonly record struct Sliver(int A, int B, int C, int Weight);

/// <summary>
/// Forces the segments of an outline into a triangulation, by Sloan's flips, and finds what is inside. Real outlines
/// touch and cross themselves. A segment then takes a detour through the vertex in its way, and a sliver fills the
/// gap. So the triangles, each counted by its winding number, and the slivers always have the outline as their rim.
/// </summary>
sealed class Outline(DelaunayTriangulation triangulation)
{
    const int Unknown = int.MinValue;

    readonly HalfEdges mesh = triangulation.Mesh;
    readonly Stack<Stretch> pending = new();
    readonly Queue<int> crossed = new();
    int detoursLeft = 1000 + 2 * triangulation.Mesh.VertexCount;

    public List<Sliver> Slivers { get; } = [];

    /// <summary>The segments that touched or crossed another.</summary>
    public List<int> Conflicts { get; } = [];

    /// <summary>Adds a numbered segment, which has the inside on its left.</summary>
    public void Add(int segment, int from, int to)
    {
        pending.Push(new(segment, from, to, Weight: 1));
        while (pending.TryPop(out var stretch))
        {
            if (stretch.From != stretch.To)
                Force(stretch);
        }
    }

    /// <summary>Gives each triangle its winding number, spreading inwards from the square, where it is 0.</summary>
    public void Wind()
    {
        for (int edge = 0; edge < mesh.Count; edge++)
            mesh[edge].Winding = IsOnSquare(edge) && mesh.Next(edge) == None ? 0 : Unknown;
        var entrances = new Stack<int>([0]);
        while (entrances.TryPop(out int edge))
        {
            int winding = mesh[Twin(edge)].Winding + mesh[edge].Weight;
            for (int side = edge; mesh[side].Winding == Unknown; side = mesh.Next(side))
            {
                mesh[side].Winding = winding;
                if (mesh[Twin(side)].Winding == Unknown)
                    entrances.Push(Twin(side));
            }
        }
    }

    void Force(Stretch stretch)
    {
        int edge = Towards(stretch);
        if (mesh.End(edge) == stretch.To)
            Constrain(edge, stretch);
        else if (SideOf(stretch, mesh.End(edge)) == 0)
            Detour(stretch, mesh.End(edge));
        else if (FindsWay(stretch, mesh.Next(edge)))
            ClearWay(stretch);
    }

    /// <summary>The half-edge from a stretch's start that runs along it, or whose triangle it enters.</summary>
    int Towards(Stretch stretch)
    {
        int edge = mesh.Outgoing(stretch.From);
        while (SideOf(stretch, mesh.End(edge)) > 0 || SideOf(stretch, mesh.Apex(edge)) <= 0)
            edge = mesh.Around(edge);
        return edge;
    }

    /// <summary>Lists the edges that a stretch crosses, unless something that cannot move is in its way.</summary>
    bool FindsWay(Stretch stretch, int edge)
    {
        crossed.Clear();
        while (!mesh.IsConstrained(edge))
        {
            crossed.Enqueue(edge);
            int beyond = mesh.Apex(Twin(edge));
            if (beyond == stretch.To)
                return true;
            long side = SideOf(stretch, beyond);
            if (side == 0)
            {
                Detour(stretch, beyond);
                return false;
            }

            edge = side > 0 ? mesh.Next(Twin(edge)) : mesh.Previous(Twin(edge));
        }

        MeetAtCrossing(stretch, edge);
        return false;
    }

    void ClearWay(Stretch stretch)
    {
        List<int> flipped = [];
        while (crossed.TryDequeue(out int edge))
        {
            var diagonal = new Stretch(None, mesh.Apex(edge), mesh.Apex(Twin(edge)), Weight: 0);
            if (Separates(diagonal, edge))
                mesh.Flip(edge);
            if (Separates(stretch, edge))
                crossed.Enqueue(edge);
            else
                flipped.Add(edge);
        }

        Constrain(Towards(stretch), stretch);
        triangulation.Legalize(flipped);
    }

    /// <summary>Sends a stretch, and the constrained edge that it crosses, through a vertex where they meet.</summary>
    void MeetAtCrossing(Stretch stretch, int edge)
    {
        var other = new Stretch(mesh[edge].Segment, mesh.Start(edge), mesh.End(edge), mesh[edge].Weight);
        Constrain(edge, other with { Segment = None, Weight = -other.Weight });
        double before = SideOf(stretch, other.From), after = SideOf(stretch, other.To);
        var crossing = mesh.Point(other.From).Lerp(mesh.Point(other.To), before / (before - after));
        int vertex = triangulation.Insert(crossing, triangulation.Locate(crossing, edge));
        Detour(stretch, vertex == None ? other.From : vertex);
        Detour(other, vertex == None ? other.From : vertex);
    }

    void Detour(Stretch stretch, int through)
    {
        if (--detoursLeft < 0)
            throw new BadGeometryException("its outline is a tangle");
        Conflicts.Add(stretch.Segment);
        Slivers.Add(new(stretch.From, stretch.To, through, stretch.Weight));
        pending.Push(stretch with { From = through });
        pending.Push(stretch with { To = through });
    }

    void Constrain(int edge, Stretch stretch)
    {
        mesh[edge].Segment = stretch.Segment;
        mesh[edge].Weight += stretch.Weight;
        mesh[Twin(edge)].Segment = stretch.Segment;
        mesh[Twin(edge)].Weight -= stretch.Weight;
    }

    long SideOf(Stretch stretch, int vertex) =>
        LatticePoint.Orientation(mesh.Point(stretch.From), mesh.Point(stretch.To), mesh.Point(vertex));

    /// <summary>Whether the ends of an edge lie strictly on the two sides of a stretch's line.</summary>
    bool Separates(Stretch stretch, int edge) =>
        Math.Sign(SideOf(stretch, mesh.Start(edge))) * Math.Sign(SideOf(stretch, mesh.End(edge))) < 0;

    /// <summary>All or part of a segment, between two vertices.</summary>
    readonly record struct Stretch(int Segment, int From, int To, int Weight);
}

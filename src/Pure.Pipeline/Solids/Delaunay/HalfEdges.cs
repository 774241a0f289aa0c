namespace Pure.Pipeline.Internal.Solids.Delaunay;

/// <summary>
/// Triangles that fill a square, as half-edges: each side of each triangle, running counter-clockwise. The two halves
/// of an edge have neighbouring numbers, and keep them when the edge is flipped.
/// </summary>
sealed class HalfEdges
{
    /// <summary>The first vertices are the square's corners.</summary>
    public const int Corners = 4;

    /// <summary>Stands for no vertex, half-edge or segment.</summary>
    public const int None = -1;

    readonly GrowableArray<HalfEdge> edges = new();
    readonly GrowableArray<LatticePoint> points = new();
    readonly GrowableArray<int> outgoing = new();

    public HalfEdges(int expectedVertices)
    {
        const int Low = -LatticePoint.Extent, High = 2 * LatticePoint.Extent;
        edges.Reserve(6L * (expectedVertices + Corners));
        points.Reserve(expectedVertices + Corners);
        outgoing.Reserve(expectedVertices + Corners);
        ReadOnlySpan<LatticePoint> corners = [new(Low, Low), new(High, Low), new(High, High), new(Low, High)];
        foreach (var corner in corners)
        {
            outgoing.Add(AddEdge(points.Count, (points.Count + 1) % Corners, winding: 0));
            points.Add(corner);
        }

        int diagonal = AddEdge(2, 0, winding: 0);
        Link(outgoing[0], outgoing[1], diagonal);
        Link(outgoing[2], outgoing[3], Twin(diagonal));
    }

    public int Count => edges.Count;

    public int VertexCount => points.Count;

    public ref HalfEdge this[int edge] => ref edges[edge];

    public static int Twin(int edge) => edge ^ 1;

    /// <summary>Whether it is one of the square's own sides, which were made first.</summary>
    public static bool IsOnSquare(int edge) => edge < 2 * Corners;

    public LatticePoint Point(int vertex) => points[vertex];

    /// <summary>One of the half-edges that start at a vertex.</summary>
    public int Outgoing(int vertex) => outgoing[vertex];

    public int Next(int edge) => edges[edge].Next;

    public int Previous(int edge) => Next(Next(edge));

    /// <summary>The next half-edge counter-clockwise that starts at the same vertex.</summary>
    public int Around(int edge) => Twin(Previous(edge));

    public int Start(int edge) => edges[edge].Start;

    public int End(int edge) => Start(Twin(edge));

    /// <summary>The third corner of a half-edge's triangle.</summary>
    public int Apex(int edge) => End(Next(edge));

    public bool IsConstrained(int edge) => edges[edge].Segment != None;

    /// <summary>Whether it is the one half-edge, the lowest, by which its triangle is counted.</summary>
    public bool LeadsTriangle(int edge) => Next(edge) > edge && Previous(edge) > edge;

    /// <summary>Positive if a point is to the left of a half-edge, and zero if it is in line with it.</summary>
    [MethodImpl(Inline)]
    public long SideOf(int edge, LatticePoint point) =>
        LatticePoint.Orientation(points[Start(edge)], points[End(edge)], point);

    /// <summary>Joins a new vertex to the three corners of a half-edge's triangle.</summary>
    public int Split(int edge, LatticePoint point)
    {
        int vertex = points.Count, second = Next(edge), third = Next(second), winding = edges[edge].Winding;
        int toFirst = AddEdge(vertex, Start(edge), winding);
        int toSecond = AddEdge(vertex, Start(second), winding);
        int toThird = AddEdge(vertex, Start(third), winding);
        Link(toFirst, edge, Twin(toSecond));
        Link(toSecond, second, Twin(toThird));
        Link(toThird, third, Twin(toFirst));
        points.Add(point);
        outgoing.Add(toFirst);
        return vertex;
    }

    /// <summary>Makes an edge the other diagonal of the two triangles beside it.</summary>
    public void Flip(int edge)
    {
        int twin = Twin(edge);
        int afterEdge = Next(edge), beforeEdge = Next(afterEdge);
        int afterTwin = Next(twin), beforeTwin = Next(afterTwin);
        outgoing[Start(edge)] = afterTwin;
        outgoing[Start(twin)] = afterEdge;
        edges[edge].Start = Start(beforeTwin);
        edges[twin].Start = Start(beforeEdge);
        Link(edge, beforeEdge, afterTwin);
        Link(twin, beforeTwin, afterEdge);
    }

    int AddEdge(int start, int end, int winding)
    {
        edges.Add(new() { Start = start, Next = None, Segment = None, Winding = winding });
        edges.Add(new() { Start = end, Next = None, Segment = None, Winding = winding });
        return edges.Count - 2;
    }

    void Link(int first, int second, int third)
    {
        edges[first].Next = second;
        edges[second].Next = third;
        edges[third].Next = first;
    }
}

/// <summary>One side of one triangle.</summary>
struct HalfEdge
{
    public int Start, Next;

    /// <summary>A segment of the outline that lies along it, if any does.</summary>
    public int Segment;

    /// <summary>How many segments run along it, less those that run against it.</summary>
    public int Weight;

    /// <summary>How many times the outline goes round its triangle: 1 inside and 0 outside.</summary>
    public int Winding;
}

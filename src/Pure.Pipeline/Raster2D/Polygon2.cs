namespace Pure.Pipeline;

/// <summary>The way round that a polygon runs when Y is up. On a picture, where Y is down, it looks reversed.</summary>
public enum Winding
{
    /// <summary>Neither way: the signed area is zero.</summary>
    None,

    /// <summary>From +X towards +Y.</summary>
    CounterClockwise,

    /// <summary>From +Y towards +X.</summary>
    Clockwise,
}

/// <summary>A closed chain of points in the plane. It may be concave, and may cross itself.</summary>
public sealed record Polygon2
{
    readonly EquatableArray<Point2> vertices;

    /// <summary>A polygon through the given points. The last joins the first.</summary>
    public Polygon2(params IEnumerable<Point2> vertices) => this.vertices = vertices.ToImmutableArray();

    /// <summary>The corners in order.</summary>
    public ImmutableArray<Point2> Vertices => vertices;

    /// <summary>The edge from each vertex to the next.</summary>
    public IEnumerable<Segment2> Edges => Vertices.Select((vertex, i) => new Segment2(vertex, At(i + 1)));

    /// <summary>
    /// At each vertex, the cross product of the edges that arrive and leave: positive for a left turn.
    /// </summary>
    public IEnumerable<double> Turns => Vertices.Select((vertex, i) => Point2.Turn(At(i - 1), vertex, At(i + 1)));

    /// <summary>The area, which is negative if the polygon runs clockwise.</summary>
    public double SignedArea => Edges.Sum(edge => edge.Side(Vertices[0])) / 2;

    /// <summary>The orientation, by the sign of the area.</summary>
    public Winding Winding =>
        SignedArea switch { > 0 => Winding.CounterClockwise, < 0 => Winding.Clockwise, _ => Winding.None };

    /// <summary>Whether the polygon has an area, never turns both ways, and goes round only once.</summary>
    public bool IsConvex
    {
        get
        {
            // A repeated vertex would hide its turn.
            var corners = new Polygon2(ProperEdges.Select(edge => edge.From));
            bool turnsOneWay = corners.Turns.All(turn => turn >= 0) || corners.Turns.All(turn => turn <= 0);

            // A five-pointed star also turns one way, but it goes round twice.
            double degrees = corners.Vertices.Select((_, i) => Math.Abs(corners.DegreesTurnedAt(i))).Sum();
            return Winding != Winding.None && turnsOneWay && degrees < 361;
        }
    }

    /// <summary>The edges that have a length.</summary>
    internal IEnumerable<Segment2> ProperEdges => Edges.Where(edge => edge.From != edge.To);

    /// <summary>The vertices in order.</summary>
    public override string ToString() => $"Polygon2 {{ {string.Join(" ", Vertices)} }}";

    /// <summary>The edges of a convex polygon, directed so that the inside is on their left.</summary>
    internal IEnumerable<Segment2> HalfPlanes() =>
        !IsConvex ? throw new ArgumentException("Only a convex polygon is an intersection of half-planes.")
        : Winding == Winding.CounterClockwise ? ProperEdges
        : ProperEdges.Select(edge => new Segment2(edge.To, edge.From));

    Point2 At(int index) => Vertices[(index + Vertices.Length) % Vertices.Length];

    double DegreesTurnedAt(int index)
    {
        var a = At(index - 1);
        var b = At(index);
        var c = At(index + 1);
        return Portable.Atan2(Point2.Turn(a, b, c), (b.X - a.X) * (c.X - b.X) + (b.Y - a.Y) * (c.Y - b.Y));
    }
}

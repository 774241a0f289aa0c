using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A segment in the world, and how far rounding may have moved it.</summary>
readonly record struct Line(Point3 From, Point3 To, double Slack);

/// <summary>
/// A triangle of welded points, named in rising order so that it is the same however the file lists it.
/// </summary>
/// <param name="A">The first point.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
/// <param name="Diagonals">Bit k is set if the side opposite corner k lies inside a polygon.</param>
/// <param name="IsReversed">Whether A, B, C run clockwise when seen from the front.</param>
readonly record struct Facet(int A, int B, int C, byte Diagonals, bool IsReversed) : IComparable<Facet>
{
    public int this[int corner] => corner == 0 ? A : corner == 1 ? B : C;

    /// <summary>The ends of the side opposite a corner, in rising order.</summary>
    public (int From, int To) Side(int apex) => (apex == 0 ? B : A, apex == 2 ? B : C);

    public bool Has(int point) => point == A || point == B || point == C;

    public int CompareTo(Facet other) =>
        (A, B, C, Diagonals, IsReversed).CompareTo((other.A, other.B, other.C, other.Diagonals, other.IsReversed));
}

/// <summary>
/// All the triangles of a world, welded and sorted by where they are. Nothing of the order of objects, faces or
/// vertices is left, so no later step can depend on it.
/// </summary>
sealed class Surface
{
    // Files hold floats, or six or seven digits of text, so what was meant to touch misses by a little.
    const double SlackPerSize = 4e-6, SlackPerCoordinate = 2.4e-7;

    readonly double[] slacks;

    Surface(WorldScene world)
    {
        (Points, slacks, var welded) = Weld(Place(world));
        var (facets, wires, first) = (new List<Facet>((int)world.TriangleCount()), new List<Line>(), 0);
        foreach (var instance in world.Instances)
        {
            var points = welded.AsSpan(first, instance.Mesh.Positions.Length);
            first += points.Length;
            if (instance.Mesh.Topology == Topology.Polygons)
                AddFacets(instance, points, facets);
            else if (instance.Mesh.Topology == Topology.Lines)
                AddWires(instance.Mesh.Triangulation, points, wires);
        }

        (Facets, Wires) = (facets.SortedByBucket(Points.Length, facet => facet.A), wires);
        Normals = Array.ConvertAll(Facets, facet => TwiceArea(facet).Normalized() * (facet.IsReversed ? -1 : 1));
    }

    public Point3[] Points { get; }

    /// <summary>The triangles, less those too thin to have a normal.</summary>
    public Facet[] Facets { get; }

    /// <summary>The unit vector out of each facet's front.</summary>
    public Vec3[] Normals { get; }

    /// <summary>The segments of meshes that are made of lines.</summary>
    public IReadOnlyList<Line> Wires { get; }

    public static Surface Of(WorldScene world) => new(world);

    /// <summary>The distance within which something counts as touching a point.</summary>
    public double Slack(int point) => slacks[point];

    public double Slack(Facet facet) => Math.Min(slacks[facet.A], Math.Min(slacks[facet.B], slacks[facet.C]));

    /// <summary>
    /// Another's slack as it counts against one's own: a vast floor must not swallow what stands on it.
    /// </summary>
    public static double Against(double own, double other) => Math.Min(other, Stitching.WidestSeam * own);

    public Line LineBetween(int from, int to) => new(Points[from], Points[to], Math.Min(slacks[from], slacks[to]));

    /// <summary>How far a point lies in front of a facet's plane.</summary>
    public double Height(int facet, Point3 point) => Normals[facet].Dot(point - Points[Facets[facet].A]);

    /// <summary>The shortest way from the line of a facet's side to the corner opposite.</summary>
    public Vec3 Altitude(Facet facet, int apex)
    {
        var (from, to) = facet.Side(apex);
        var (along, toApex) = (Points[to] - Points[from], Points[facet[apex]] - Points[from]);
        return toApex - along * (toApex.Dot(along) / along.Dot(along));
    }

    /// <summary>The least of a facet's altitudes.</summary>
    public double Width(Facet facet)
    {
        var (a, b, c) = (Points[facet.A], Points[facet.B], Points[facet.C]);
        return TwiceArea(facet).Length / Math.Max((b - a).Length, Math.Max((c - b).Length, (a - c).Length));
    }

    Vec3 TwiceArea(Facet facet) => (Points[facet.B] - Points[facet.A]).Cross(Points[facet.C] - Points[facet.A]);

    void AddFacets(Instance instance, ReadOnlySpan<int> points, List<Facet> facets)
    {
        var (triangles, mirrors) = (instance.Mesh.Triangulation, instance.Transform.Determinant < 0);
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            var vertices = triangles.Vertices.AsSpan(3 * triangle, 3);
            var (p, q, r) = (points[vertices[0]], points[vertices[1]], points[vertices[2]]);
            var (least, greatest) = (Math.Min(p, Math.Min(q, r)), Math.Max(p, Math.Max(q, r)));
            int middle = p ^ q ^ r ^ least ^ greatest;
            int Diagonal(int apex) => triangles.IsPolygonEdge(triangle, apex == r ? 0 : apex == p ? 1 : 2) ? 0 : 1;
            int diagonals = Diagonal(least) | Diagonal(middle) << 1 | Diagonal(greatest) << 2;
            var facet = new Facet(least, middle, greatest, (byte)diagonals, p > q ^ q > r ^ p > r ^ mirrors);
            if (least >= 0 && Width(facet) > Slack(facet))
                facets.Add(facet);
        }
    }

    void AddWires(Triangulation strokes, ReadOnlySpan<int> points, List<Line> wires)
    {
        for (int index = 0; index < strokes.Vertices.Length; index += 6)
        {
            var (p, q) = (points[strokes.Vertices[index]], points[strokes.Vertices[index + 2]]);
            if (p >= 0 && q >= 0)
                wires.Add(LineBetween(Math.Min(p, q), Math.Max(p, q)));
        }
    }

    static Vertex[] Place(WorldScene world)
    {
        var vertices = new Vertex[world.Instances.Sum(instance => instance.Mesh.Positions.Length)];
        var whole = world.Instances.Aggregate(
            Bounds.Empty, (box, instance) => box.Including(instance.Mesh.Bounds.Transformed(instance.Transform)));
        int next = 0;
        foreach (var (mesh, _, transform) in world.Instances)
        {
            double coordinates = transform.Apply(mesh.Bounds.Center.FromOrigin).Length
                + double.MinNumber(transform.Origin.FromOrigin.Length, whole.Size.Length);
            double slack = SlackPerSize * mesh.Bounds.Transformed(transform).Size.Length
                + SlackPerCoordinate * coordinates;
            foreach (var position in mesh.Positions)
                vertices[next] = new(transform.Apply(Point3.From(position)), slack, next++);
        }

        return vertices;
    }

    /// <summary>The distinct points, and for each vertex its point, or −1 if it is not finite.</summary>
    static (Point3[] Points, double[] Slacks, int[] Welded) Weld(Vertex[] vertices)
    {
        var (points, slacks, welded) = (new List<Point3>(), new List<double>(), new int[vertices.Length]);
        Array.Sort(vertices);
        foreach (var (point, slack, index) in vertices)
        {
            bool isFinite = point.FromOrigin.IsFinite;
            if (isFinite && (points.Count == 0 || points[^1] != point))
            {
                points.Add(point + default(Vec3)); // Adding zero turns −0 into 0.
                slacks.Add(slack);
            }

            welded[index] = isFinite ? points.Count - 1 : -1;
        }

        return ([.. points], [.. slacks], welded);
    }

    readonly record struct Vertex(Point3 Point, double Slack, int Index) : IComparable<Vertex>
    {
        public int CompareTo(Vertex other) =>
            Point.X.CompareTo(other.Point.X) is not 0 and var x ? x
            : Point.Y.CompareTo(other.Point.Y) is not 0 and var y ? y
            : Point.Z.CompareTo(other.Point.Z) is not 0 and var z ? z
            : Slack.CompareTo(other.Slack);
    }
}

using Pure.Pipeline.Internal.Meshes;

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>
/// All the triangles of a world, welded and sorted by where they are. Nothing of the order of objects, faces or
/// vertices is left, so no later step can depend on it.
/// </summary>
sealed class WeldedMesh
{
    readonly ImmutableArray<Instance> instances;
    readonly double[] tolerances;

    public WeldedMesh(WorldScene world)
    {
        instances = world.Instances;
        (Points, tolerances, var welded) = WorldVertices.Weld(world);
        var facets = new List<Facet>((int)world.TriangleCount());
        var wires = new List<Line>();
        int first = 0;
        foreach (var (index, instance) in instances.Index())
        {
            var points = welded.AsSpan(first, instance.Mesh.Positions.Length);
            first += points.Length;
            if (instance.Mesh.Topology == Topology.Polygons)
                AddFacets(index, points, facets);
            else if (instance.Mesh.Topology == Topology.Lines)
                AddWires(instance.Mesh.Triangulation, points, wires);
        }

        Facets = facets.SortedByBucket(Points.Length, facet => facet.A);
        Wires = wires;
        Normals = Array.ConvertAll(Facets, facet => TwiceArea(facet).Normalized() * (facet.IsReversed ? -1 : 1));
    }

    public Point3[] Points { get; }

    /// <summary>The triangles, less those too thin to have a normal.</summary>
    public Facet[] Facets { get; }

    /// <summary>The unit vector out of each facet's front.</summary>
    public Vec3[] Normals { get; }

    /// <summary>The segments of meshes that are made of lines.</summary>
    public IReadOnlyList<Line> Wires { get; }

    /// <summary>Whether a facet belongs to a CAD solid or a cap, whose borders are edges however flat.</summary>
    public bool HasOwnEdges(int facet)
    {
        var mesh = instances[Facets[facet].Instance].Mesh;
        return !mesh.SolidFaces.IsEmpty || IsCap(facet);
    }

    public bool IsCap(int facet)
    {
        var mesh = instances[Facets[facet].Instance].Mesh;
        return !mesh.CutFaces.IsEmpty && mesh.CutFaces[mesh.FaceOf(Facets[facet].Triangle)] != 0;
    }

    public SolidTriangle? SolidTriangleOf(int facet)
    {
        var instance = instances[Facets[facet].Instance];
        return SolidTriangle.Of(instance.Mesh, Facets[facet].Triangle, instance.Transform);
    }

    /// <summary>The normal of the surface that a facet stands for, on the side of the facet's own.</summary>
    public Vec3 TrueNormal(int facet, Point3 at)
    {
        var normal = SolidTriangleOf(facet)?.NormalAt(at) ?? Normals[facet];
        return normal.Dot(Normals[facet]) < 0 ? -normal : normal;
    }

    /// <summary>The distance within which something counts as touching a point.</summary>
    public double Tolerance(int point) => tolerances[point];

    public double Tolerance(Facet facet) =>
        Math.Min(tolerances[facet.A], Math.Min(tolerances[facet.B], tolerances[facet.C]));

    /// <summary>
    /// Another's tolerance as it counts against one's own: a vast floor must not swallow what stands on it.
    /// </summary>
    public static double Against(double own, double other) => Math.Min(other, Stitching.WidestSeam * own);

    public Line LineBetween(int from, int to) =>
        new(Points[from], Points[to], Math.Min(tolerances[from], tolerances[to]));

    /// <summary>How far a point lies in front of a facet's plane.</summary>
    public double Height(int facet, Point3 point) => Normals[facet].Dot(point - Points[Facets[facet].A]);

    /// <summary>The shortest way from the line of a facet's side to the corner opposite.</summary>
    public Vec3 Altitude(Facet facet, int apex)
    {
        var (from, to) = facet.Side(apex);
        var along = Points[to] - Points[from];
        var toApex = Points[facet[apex]] - Points[from];
        return toApex - along * (toApex.Dot(along) / along.Dot(along));
    }

    /// <summary>The least of a facet's altitudes.</summary>
    public double Width(Facet facet)
    {
        var a = Points[facet.A];
        var b = Points[facet.B];
        var c = Points[facet.C];
        return TwiceArea(facet).Length / Math.Max((b - a).Length, Math.Max((c - b).Length, (a - c).Length));
    }

    Vec3 TwiceArea(Facet facet) => (Points[facet.B] - Points[facet.A]).Cross(Points[facet.C] - Points[facet.A]);

    void AddFacets(int index, ReadOnlySpan<int> points, List<Facet> facets)
    {
        var (mesh, _, transform) = instances[index];
        var triangles = mesh.Triangulation;
        var innerSides = mesh.InnerSides;
        bool mirrors = transform.Determinant < 0;
        for (int triangle = 0; triangle < triangles.Count; triangle++)
        {
            var vertices = triangles.Vertices.AsSpan(3 * triangle, 3);
            int p = points[vertices[0]];
            int q = points[vertices[1]];
            int r = points[vertices[2]];
            int least = Math.Min(p, Math.Min(q, r));
            int greatest = Math.Max(p, Math.Max(q, r));
            int middle = Math.Max(Math.Min(p, q), Math.Min(Math.Max(p, q), r));

            // Each pair that is out of order takes a swap, and each swap turns the triangle over.
            bool isReversed = p > q ^ q > r ^ p > r ^ mirrors;
            var facet = new Facet(least, middle, greatest, 0, isReversed) { Instance = index, Triangle = triangle };
            int diagonals = 0;
            int inner = 0;
            for (int apex = 0; apex < 3; apex++)
            {
                int side = facet[apex] == r ? 0 : facet[apex] == p ? 1 : 2;
                diagonals |= triangles.IsPolygonEdge(triangle, side) ? 0 : 1 << apex;
                inner |= innerSides.Contains(triangle, side) ? 1 << apex : 0;
            }

            if (least >= 0 && Width(facet) > Tolerance(facet))
                facets.Add(facet with { Diagonals = (byte)diagonals, InnerSides = (byte)inner });
        }
    }

    void AddWires(Triangulation strokes, ReadOnlySpan<int> points, List<Line> wires)
    {
        for (int index = 0; index < strokes.Vertices.Length; index += 6)
        {
            var p = points[strokes.Vertices[index]];
            var q = points[strokes.Vertices[index + 2]];
            if (p >= 0 && q >= 0)
                wires.Add(LineBetween(Math.Min(p, q), Math.Max(p, q)));
        }
    }
}

namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>Places all the vertices of a world, and numbers the distinct ones in the order of where they are.</summary>
static class WorldVertices
{
    // Files hold floats, or six or seven digits of text, so what was meant to touch misses by a little.
    const double TolerancePerSize = 4e-6, TolerancePerCoordinate = 2.4e-7;

    /// <summary>A box around a world that is quick to find, if not the least.</summary>
    public static Bounds BoundsOf(WorldScene world) => world.Instances.Aggregate(
        Bounds.Empty, (box, instance) => box.Including(instance.Mesh.Bounds.Transformed(instance.Transform)));

    /// <summary>How far rounding may have moved an instance's vertices.</summary>
    public static double ToleranceOf(Instance instance, double worldSize)
    {
        var (mesh, _, transform) = instance;
        double coordinates = transform.Apply(mesh.Bounds.Center.FromOrigin).Length
            + double.MinNumber(transform.Origin.FromOrigin.Length, worldSize);
        return TolerancePerSize * mesh.Bounds.Transformed(transform).Size.Length + TolerancePerCoordinate * coordinates;
    }

    static Vertex[] PlacedVertices(WorldScene world)
    {
        var vertices = new Vertex[world.Instances.Sum(instance => instance.Mesh.Positions.Length)];
        double worldSize = BoundsOf(world).Size.Length;
        int next = 0;
        foreach (var instance in world.Instances)
        {
            double tolerance = ToleranceOf(instance, worldSize);
            foreach (var position in instance.Mesh.Positions)
            {
                vertices[next] = new(instance.Transform.Apply(Point3.From(position)), tolerance, next);
                next++;
            }
        }

        return vertices;
    }

    /// <summary>The distinct points, and for each vertex its point, or −1 if it is not finite.</summary>
    public static (Point3[] Points, double[] Tolerances, int[] Welded) Weld(WorldScene world)
    {
        var vertices = PlacedVertices(world);
        var points = new List<Point3>();
        var tolerances = new List<double>();
        var welded = new int[vertices.Length];
        Array.Sort(vertices);
        foreach (var (point, tolerance, index) in vertices)
        {
            bool isFinite = point.FromOrigin.IsFinite;
            if (isFinite && (points.Count == 0 || points[^1] != point))
            {
                points.Add(point + default(Vec3)); // Adding zero turns −0 into 0.
                tolerances.Add(tolerance);
            }

            welded[index] = isFinite ? points.Count - 1 : -1;
        }

        return ([.. points], [.. tolerances], welded);
    }

    readonly record struct Vertex(Point3 Point, double Tolerance, int Index) : IComparable<Vertex>
    {
        public int CompareTo(Vertex other) =>
            Point.X.CompareTo(other.Point.X) is not 0 and var x ? x
            : Point.Y.CompareTo(other.Point.Y) is not 0 and var y ? y
            : Point.Z.CompareTo(other.Point.Z) is not 0 and var z ? z
            : Tolerance.CompareTo(other.Tolerance);
    }
}

namespace Pure.Properties;

/// <summary>A random closed solid, somewhere in a graph, and planes through it.</summary>
sealed class CutSolid
{
    readonly Random random;
    readonly bool isOnGrid;

    public CutSolid(int seed)
    {
        random = new(seed);
        isOnGrid = random.Next(2) == 0;
        var polygons = isOnGrid ? Voxels() : Round();
        if (random.Next(4) == 0)
            polygons = [.. polygons.Select(polygon => Enumerable.Reverse(polygon).ToArray())];

        // Files part a solid's surface by material.
        int materials = random.Next(1, 3);
        var meshes = polygons.GroupBy(_ => random.Next(materials)).Select(group => Mesh.FromPolygons(group));
        var place = isOnGrid
            ? Transform.Scale(random.Next(2) * 2 - 1, 1, 1)
            : Transform.Scale(1 + Any(0.5), random.Next(2) * 2 - 1, 1 + Any(0.5))
                .Then(Transform.Shear(AnyVector(0.3), Vec3.UnitY))
                .Then(Transform.Euler(Any(180), Any(180), Any(180)))
                .Then(Transform.Translate(AnyVector(0.3)));
        Scene = new(Node.Group(meshes.Select(mesh => new Node(mesh))).Transformed(place));
    }

    public Scene Scene { get; }

    /// <summary>On the grid, most planes pass through corners, run along edges or lie in faces.</summary>
    public Plane3 NextPlane()
    {
        var normal = isOnGrid ? new(random.Next(-1, 2), random.Next(-1, 2), random.Next(-1, 2)) : AnyVector(1);
        return normal == default ? NextPlane() : new(normal, isOnGrid ? random.Next(-3, 4) / 2.0 : Any(0.4));
    }

    double Any(double most) => (2 * random.NextDouble() - 1) * most;

    Vec3 AnyVector(double most) => new(Any(most), Any(most), Any(most));

    /// <summary>Cubes of a grid, which leave holes and cavities and touch along edges and at corners.</summary>
    Point3[][] Voxels()
    {
        int[] steps = [-2, -1, 0, 1];
        double share = 0.5 + 0.45 * random.NextDouble();
        List<Vec3> cells =
        [
            .. from x in steps from y in steps from z in steps
               where random.NextDouble() < share || (x, y, z) == default
               select new Vec3(x + 0.5, y + 0.5, z + 0.5),
        ];
        var sides = Shapes.Box().Positions.Select(corner => Point3.From(System.Numerics.Vector3.Round(2 * corner) / 2))
            .Chunk(4).ToList();
        return
        [
            .. from cell in cells
               from side in sides
               where !cells.Contains(cell + (side[0].FromOrigin + side[2].FromOrigin))
               select side.Select(corner => corner + cell).ToArray(),
        ];
    }

    /// <summary>A ring, or a ball with a ring-shaped cavity.</summary>
    Point3[][] Round()
    {
        static IEnumerable<Point3[]> Triangles(Mesh mesh) =>
            mesh.Triangles.Select(vertex => Point3.From(mesh.Positions[vertex])).Chunk(3);
        var ring = Triangles(Shapes.Torus(0.5, 0.1 + 0.2 * random.NextDouble(), random.Next(6, 24)));
        var cavity = ring.Select(triangle => Enumerable.Reverse(triangle).ToArray());
        return random.Next(2) == 0 ? [.. ring] : [.. Triangles(Shapes.Sphere(1, random.Next(12, 24))), .. cavity];
    }
}

namespace Pure.Textbook;

/// <summary>
/// Stage 3: from eye space to the view volume. In homogeneous coordinates that is a box, and a triangle is cut by its
/// six planes in turn (Sutherland and Hodgman 1974) before the division by w can fold it.
/// </summary>
public static class Clip
{
    /// <summary>How far inside each plane a point lies. The sides leave room, so few triangles need cutting.</summary>
    static readonly Func<Point4, double>[] Planes =
    [
        p => p.W - p.Z, // near
        p => p.Z, // far
        p => ViewVolume.GuardBand * p.W + p.X, // left
        p => ViewVolume.GuardBand * p.W - p.X, // right
        p => ViewVolume.GuardBand * p.W + p.Y, // bottom
        p => ViewVolume.GuardBand * p.W - p.Y, // top
    ];

    /// <summary>Finds where an edge crosses a plane.</summary>
    internal delegate Corner Cut(Corner from, Corner to, Func<Point4, double> plane);

    /// <summary>Gives what is left of each triangle of each instance.</summary>
    public static ClipScene Run(EyeScene eye, Projection projection) => Run(eye, projection, CutFromInside);

    internal static ClipScene Run(EyeScene eye, Projection projection, Cut cut)
    {
        var lens = projection.FittedTo(eye.Bounds);
        var triangles =
            from instance in Enumerable.Range(0, eye.Instances.Length)
            from triangle in Enumerable.Range(0, eye.Instances[instance].Mesh.TriangleCount)
            let whole = CornersOf(eye.Instances[instance], triangle, lens)
            let polygon = Planes.Aggregate(whole, (corners, plane) => [.. Inside(corners, plane, cut)])
            from part in Fan(polygon, new(instance, triangle))
            select part;
        return ClipScene.AsGiven(eye, lens, triangles);
    }

    internal static Corner CutFromFirst(Corner first, Corner second, Func<Point4, double> plane)
    {
        double share = plane(first.Place) / (plane(first.Place) - plane(second.Place));
        return new(first.Place.Lerp(second.Place, share), first.Weights.Lerp(second.Weights, share));
    }

    /// <summary>Neighbours run along their edge in opposite ways. Starting inside, both get the same point.</summary>
    static Corner CutFromInside(Corner from, Corner to, Func<Point4, double> plane) =>
        plane(from.Place) > 0 ? CutFromFirst(from, to, plane) : CutFromFirst(to, from, plane);

    static Corner[] CornersOf(Instance instance, int triangle, Projection lens)
    {
        var (mesh, _, toEye) = instance;
        Point4 Place(int corner) =>
            lens.ToClip(toEye.Apply(Point3.From(mesh.Positions[mesh.Triangles[3 * triangle + corner]])));
        return [new(Place(0), new(1, 0, 0)), new(Place(1), new(0, 1, 0)), new(Place(2), new(0, 0, 1))];
    }

    /// <summary>Walks round a polygon, keeps the corners inside a plane, and adds one at each crossing.</summary>
    static IEnumerable<Corner> Inside(Corner[] polygon, Func<Point4, double> plane, Cut cut)
    {
        for (int i = 0; i < polygon.Length; i++)
        {
            var from = polygon[i];
            var to = polygon[(i + 1) % polygon.Length];
            if (plane(from.Place) >= 0)
                yield return from;
            if (plane(from.Place) * plane(to.Place) < 0)
                yield return cut(from, to, plane);
        }
    }

    static IEnumerable<ClipTriangle> Fan(Corner[] polygon, SurfaceId surface) =>
        polygon.Skip(1).Zip(polygon.Skip(2), (b, c) => new ClipTriangle(polygon[0].Place, b.Place, c.Place, surface)
        {
            Weights = new(polygon[0].Weights, b.Weights, c.Weights),
        });

    /// <summary>A point in clip space, and where it lies in the mesh's triangle.</summary>
    internal readonly record struct Corner(Point4 Place, Barycentric Weights);
}

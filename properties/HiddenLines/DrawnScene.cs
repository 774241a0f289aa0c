namespace Pure.Properties;

/// <summary>
/// A random scene of flat convex faces and a view of it, with a ray caster that knows only the faces.
/// </summary>
sealed class DrawnScene
{
    static readonly Viewport Viewport = new(1000, 1000);

    readonly Point3[][] faces;
    readonly Shot shot;

    DrawnScene(IEnumerable<Point3[]> faces, Viewpoint viewpoint, Transform? placing = null)
    {
        // Placing the corners before they are stored as floats gives them the errors that a real file has.
        var place = placing ?? Transform.Identity;
        this.faces = [.. faces.Select(face => face.Select(place.Apply).ToArray())];
        var framed = new Scene(new Node(Mesh.FromPolygons(faces))).ModelTransform().Frame(viewpoint, Viewport);
        var eye = framed.Camera.Eye;
        var forward = framed.Camera.Forward;
        var up = framed.Camera.Up;
        shot = framed with { Camera = Camera.LookAt(place.Apply(eye), place.Apply(eye + forward), place.Apply(up)) };
        Settings = new() { Shot = shot, Viewport = Viewport, Hidden = HiddenLineStyle.Dashed };
    }

    public IReadOnlyList<Point3[]> Faces => faces;

    public Scene Scene => new(new Node(Mesh.FromPolygons(faces)));

    public DrawingSettings Settings { get; }

    public static DrawnScene Of(int seed) => Of(new Random(seed));

    public static DrawnScene Of(Random random) => random.Next(2) == 0 ? Scattered(random) : Stacked(random);

    /// <summary>Triangles and boxes that pierce each other, under any projection.</summary>
    static DrawnScene Scattered(Random random)
    {
        double Any(double most) => (2 * random.NextDouble() - 1) * most;
        Point3 Place() => new(Any(1), Any(1), Any(1));
        var triangles = Enumerable.Range(0, random.Next(6)).Select(_ => new[] { Place(), Place(), Place() });
        var boxes = Enumerable.Range(0, random.Next(1, 4)).SelectMany(_ => Box(
            Transform.Scale(1 + Any(0.7), 1 + Any(0.7), 1 + Any(0.7))
                .Then(Transform.Euler(Any(180), Any(180), Any(180)))
                .Then(Transform.Translate(Place() - default(Point3)))));
        var view = new Viewpoint { Orbit = new(Any(180), Any(90)), Projection = (ProjectionKind)random.Next(4) };
        return new([.. triangles, .. boxes], view);
    }

    /// <summary>Boxes on a grid, which touch, overlap and share planes, seen along an axis or a diagonal.</summary>
    static DrawnScene Stacked(Random random)
    {
        var boxes = Enumerable.Range(0, random.Next(2, 7)).SelectMany(_ => Box(
            Transform.Translate(0.5, 0.5, 0.5)
                .Then(Transform.Scale(random.Next(1, 4), random.Next(1, 4), random.Next(1, 4)))
                .Then(Transform.Translate(random.Next(3), random.Next(3), random.Next(3)))));
        Orbit[] orbits = [Orbit.Front, Orbit.Top, Orbit.Left, Orbit.Isometric, new(45, 0), Orbit.ThreeQuarter];
        var view =
            new Viewpoint { Orbit = orbits[random.Next(orbits.Length)], Projection = (ProjectionKind)random.Next(3) };
        double turn = random.Next(2) * random.NextDouble() * 90;
        return new([.. boxes], view, Transform.Euler(turn, 2 * turn, 3 * turn));
    }

    static IEnumerable<Point3[]> Box(Transform place) =>
        Shapes.Box().Positions.Select(corner => place.Apply(Point3.From(corner))).Chunk(4);

    public Point2 OnPaper(Point3 point)
    {
        var pixel = shot.Project(point, Viewport);
        return new(pixel.X / 5, pixel.Y / 5);
    }

    /// <summary>The edges of faces that are almost edge-on, whose two sides a pair of rays may straddle.</summary>
    public IEnumerable<Segment2> Slivers() =>
        from face in faces
        let outline = new Polygon2(face.Select(OnPaper))
        where Math.Abs(outline.SignedArea) / outline.Edges.Sum(edge => edge.Length) is > 1e-4 and < 0.2
        from edge in outline.Edges
        select edge;

    /// <summary>
    /// The faces under a point of the paper: in layers from near to far, with coplanar ones in one layer.
    /// </summary>
    public string[] LayersAt(Point2 paper)
    {
        var ray = shot.RayThrough(new(paper.X * 5, paper.Y * 5), Viewport);
        var hits = faces.Select((face, index) => (Depth: Hit(ray, face), Index: index))
            .Where(hit => hit.Depth > 0).ToList();
        return
        [
            .. hits.OrderBy(hit => hit.Depth)
                .Select(hit => string.Join('+',
                    hits.Where(other => Math.Abs(other.Depth - hit.Depth) < 1e-9).Select(other => other.Index)))
                .Distinct(),
        ];
    }

    public string NearestAt(Point2 paper) => LayersAt(paper).FirstOrDefault("");

    static double Hit(Ray ray, Point3[] face)
    {
        var normal = (face[1] - face[0]).Cross(face[2] - face[0]);
        double depth = normal.Dot(face[0] - ray.Origin) / normal.Dot(ray.Direction);
        var point = ray.At(depth);
        bool isInside = face.Index().All(corner =>
            (face[(corner.Index + 1) % face.Length] - corner.Item).Cross(point - corner.Item).Dot(normal) >= 0);
        return isInside ? depth : double.NaN;
    }
}

namespace Pure.Tests;

/// <summary>Drawings at a scale of 1, so that lengths on the paper are lengths in the model.</summary>
static class Drawn
{
    public static Node Cube { get; } = new(Shapes.Box());

    public static DrawingSettings From(Orbit orbit, ProjectionKind projection = ProjectionKind.Orthographic) => new()
    {
        Viewpoint = new() { Orbit = orbit, Projection = projection },
        Scale = 1,
        Hidden = HiddenLineStyle.Dashed,
    };

    public static Drawing Draw(this DrawingSettings settings, params Node[] nodes) => new Scene(nodes).Draw(settings);

    public static Node Polygons(params IEnumerable<Point3[]> polygons) => new(Mesh.FromPolygons(polygons));

    /// <summary>A mesh's triangles, each with corners of its own, as STL holds them.</summary>
    public static Point3[][] Loose(Mesh mesh) =>
        [.. mesh.Triangles.Select(vertex => Point3.From(mesh.Positions[vertex])).Chunk(3)];

    public static double Length(this ImmutableArray<Stroke> strokes) => strokes.Sum(stroke => stroke.Length);

    public static int SegmentCount(this ImmutableArray<Stroke> strokes) =>
        strokes.Sum(stroke => stroke.Points.Length - 1);

    public static void HasLengths(this Drawing drawing, double visible, double hidden, double tolerance = 1e-6)
    {
        Assert.Equal(visible, drawing.Visible.Length(), tolerance);
        Assert.Equal(hidden, drawing.Hidden.Length(), tolerance);
    }
}

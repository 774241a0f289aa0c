namespace Pure.Tests;

/// <summary>Scenes whose answers are known.</summary>
static class Puzzles
{
    /// <summary>Shows X and Y from −2 to 2, looking down Z.</summary>
    public static Shot FromAbove => new(Camera.LookAt(new(0, 0, 5), default), Projection.Orthographic(4, 1));

    /// <summary>Four slats round a square, counter-clockwise from the bottom. Each rests on the next.</summary>
    public static Scene Cycle => new(Enumerable.Range(0, 4).Select(turn => new Node(Polygon(
        new(-1.5, -1.2, -0.3), new(1.5, -1.2, 0.3), new(1.5, -0.8, 0.3), new(-1.5, -0.8, -0.3)))
        .Transformed(Transform.Rotate(Vec3.UnitZ, 90 * turn))));

    public static Mesh Polygon(params Point3[] corners) => Mesh.FromPolygons([corners]);

    public static Material Paint(int rgb) => new() { Color = Color.FromHex(rgb) };

    /// <summary>A large triangle over the middle of <see cref="FromAbove"/>, at z = height + slope · x.</summary>
    public static Node Sheet(double height, double slope = 0) => new(Polygon(
        new(-3.9, -2.1, height - 3.9 * slope), new(9, -2.1, height + 9 * slope), new(-3.9, 9, height - 3.9 * slope)));

    /// <summary>A small triangle in the top left quarter of <see cref="FromAbove"/>.</summary>
    public static Node Chip(double height) =>
        new(Polygon(new(-1.5, 0.5, height), new(-0.5, 0.5, height), new(-1.5, 1.5, height)));

    public static Visibility SeenFromAbove(this Scene scene, int size = 16) =>
        scene.Resolve(new() { Shot = FromAbove, Viewport = new(size, size), Sampling = Sampling.Center });
}

namespace Pure.Tests;

/// <summary>Small views whose geometry can be worked out by hand.</summary>
static class Easel
{
    /// <summary>Looks down −Z from z = 10 at a square of 4 units, with 20 pixels to the unit.</summary>
    public static RenderSettings Front { get; } = new()
    {
        Viewport = new(80, 80),
        Shot = new(Camera.LookAt(new(0, 0, 10), Point3.Origin), Projection.Orthographic(4, 1)),
        Sampling = Sampling.Center,
    };

    public static RenderSettings Framed { get; } = new() { Viewport = new(96, 72) };

    public static Scene StillLife { get; } = new(
        new Node(Shapes.Torus(segments: 24), new() { Color = new(0.8f, 0.2f, 0.1f) }).Moved(0.5, 0, 0),
        new Node(Shapes.Box(0.6, 0.9, 0.6)).Moved(-0.6, 0.2, 0));

    /// <summary>A square that faces +Z.</summary>
    public static Mesh Square(double side) => Mesh.FromPolygons(
        [[new(-side / 2, -side / 2, 0), new(side / 2, -side / 2, 0), new(side / 2, side / 2, 0),
            new(-side / 2, side / 2, 0)]]);

    public static IEnumerable<Pixel> Where<T>(this PixelMap<T> map, Func<T, bool> holds)
        where T : unmanaged, IEquatable<T> =>
        from y in Enumerable.Range(0, map.Height)
        from x in Enumerable.Range(0, map.Width)
        where holds(map[x, y])
        select new Pixel(x, y);

    /// <summary>The number of pixels at which some channel differs by more than a given number of levels.</summary>
    public static int Differences(Picture one, Picture other, int levels) => one.Pixels.ToArray()
        .Zip(other.Pixels.ToArray(), (a, b) => new[] { a.R - b.R, a.G - b.G, a.B - b.B, a.A - b.A }.Max(Math.Abs))
        .Count(difference => difference > levels);
}

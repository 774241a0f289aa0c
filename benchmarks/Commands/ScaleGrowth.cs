using System.Numerics;

namespace Pure.Benchmarks;

/// <summary>Inputs on which a plain algorithm takes quadratic time, each at two sizes ten times apart.</summary>
static class ScaleGrowth
{
    public static readonly string[] Names = ["polygon", "cone", "layers"];

    public static int[] SizesOf(string name) => name switch
    {
        "polygon" => [100_000, 1_000_000],
        "cone" => [50_000, 500_000],
        _ => [1000, 10_000],
    };

    /// <summary>Does the work, and says what came of it.</summary>
    public static string Run(string name, int size) => name switch
    {
        "polygon" => Polygon(size),
        "cone" => Cone(size),
        _ => Layers(size),
    };

    /// <summary>A star with spikes of many lengths, so that half of its corners are reflex.</summary>
    static string Polygon(int corners)
    {
        var random = new Random(1);
        Vector3 Corner(int step) => OnCircle(step, corners) * (1 + random.NextSingle());
        ImmutableArray<int> inOrder = [.. Enumerable.Range(0, corners)];
        var star = new Mesh([.. inOrder.Select(Corner)], inOrder) { FaceSizes = [corners] };
        return $"{corners:N0} corners cut into {star.Triangles.Length / 3:N0} triangles";
    }

    /// <summary>Two fans, one round the tip and one round the middle of the base.</summary>
    static string Cone(int triangles)
    {
        int spokes = triangles / 2;
        var rim = Enumerable.Range(0, spokes);
        var cone = new Mesh(
            [.. rim.Select(step => OnCircle(step, spokes)), new(0, 2, 0), Vector3.Zero],
            [.. rim.SelectMany(i => new[] { i, (i + 1) % spokes, spokes, (i + 1) % spokes, i, spokes + 1 })]);
        var drawing = new Scene(new Node(cone)).Draw(DrawingSettings.Default);
        return $"{triangles:N0} triangles drawn in {drawing.Visible.Sum(stroke => stroke.Length):F0} mm of lines";
    }

    static string Layers(int count)
    {
        var pane = new Node(Shapes.Plane(), new() { Color = Color.White with { A = 1f / count } });
        var stack = new Scene(Enumerable.Range(0, count).Select(layer => pane.Moved(0, 0.01 * layer / count, 0)));
        var picture = stack.Render(new() { Viewport = new(256, 256), Viewpoint = new() { Orbit = Orbit.Top } });
        return $"{count:N0} transparent layers at 256 pixels, {picture[128, 128].A / 2.55:F0}% opaque";
    }

    static Vector3 OnCircle(int step, int steps)
    {
        var (sine, cosine) = Math.SinCos(2 * Math.PI * step / steps);
        return new((float)cosine, 0, (float)-sine);
    }
}

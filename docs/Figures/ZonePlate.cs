using System.Numerics;

namespace Pure.Figures;

/// <summary>
/// Black and white rings about the top left corner, whose frequency rises evenly to one cycle a pixel at the sides. It
/// is both a mesh, for the pipeline, and a formula, for a reference that owes nothing to the pipeline.
/// </summary>
sealed class ZonePlate
{
    const int Side = 128, Segments = 128;

    /// <summary>The reference has this many cells along a pixel, and as many points along a cell.</summary>
    const int Fineness = 8;

    readonly Scene rings = new(new Node(Rings(), new()));
    readonly PixelMap<float> cells = new(Side * Fineness, Side * Fineness, WhiteShare);

    public Picture Render(Sampling sampling) => rings.Render(new()
    {
        Viewport = new(Side, Side),
        Shot = new(
            Camera.Orbit(new(Side / 2, -Side / 2, 0), Orbit.Front, 1), Projection.Orthographic(Side, 1)),
        Sampling = sampling,
        Look = new() { Lighting = Lighting.Unlit, Background = Color.Black },
    });

    /// <summary>The light at each pixel that a filter of its usual width would give with endless samples.</summary>
    public PixelMap<float> Reference(SampleFilter filter) => new(Side, Side, (x, y) =>
    {
        var (sum, total) = (0.0, 0.0);
        for (int j = Math.Max(0, y - 1) * Fineness; j < Math.Min(Side, y + 2) * Fineness; j++)
        {
            for (int i = Math.Max(0, x - 1) * Fineness; i < Math.Min(Side, x + 2) * Fineness; i++)
            {
                double weight = Weight(filter, (i + 0.5) / Fineness - x - 0.5, (j + 0.5) / Fineness - y - 0.5);
                (sum, total) = (sum + weight * cells[i, j], total + weight);
            }
        }

        return (float)(sum / total);
    });

    /// <summary>The root mean square of a picture's differences from the reference, in linear light.</summary>
    public double Error(Sampling sampling) => Math.Sqrt(Render(sampling).Pixels.ToArray()
        .Zip(Reference(sampling.Filter).ToArray(), (pixel, light) => pixel.ToColor().G - light)
        .Average(error => error * error));

    static double Weight(SampleFilter filter, double x, double y) => (filter, double.Hypot(x, y)) switch
    {
        (SampleFilter.Cone, var r) => Math.Max(0, 1 - r),
        (SampleFilter.Gaussian, var r) => r < 1.5 ? Math.Exp(-2 * r * r) : 0,
        _ => Math.Max(Math.Abs(x), Math.Abs(y)) < 0.5 ? 1 : 0,
    };

    static float WhiteShare(int column, int row)
    {
        const int Points = Fineness * Fineness;
        int white = 0;
        for (int i = 0; i < Points; i++)
        {
            var (x, y) = (column * Fineness + i % Fineness + 0.5, row * Fineness + i / Fineness + 0.5);
            white += (int)((x * x + y * y) / (Points * Points * Side)) % 2;
        }

        return white / (float)Points;
    }

    /// <summary>Zone n starts at the radius √(n · Side), and the odd ones are white.</summary>
    static Mesh Rings()
    {
        var positions = from zone in Enumerable.Range(1, 2 * Side)
                        from step in Enumerable.Range(0, Segments + 1)
                        let way = double.SinCosPi(0.5 * step / Segments)
                        select new Vector3((float)way.CosPi, (float)-way.SinPi, 0) * MathF.Sqrt(zone * Side);
        var indices = from ring in Enumerable.Range(0, Side)
                      from step in Enumerable.Range(2 * ring * (Segments + 1), Segments)
                      from corner in new[] { 0, 1, Segments + 1, 1, Segments + 2, Segments + 1 }
                      select step + corner;
        return new([.. positions], [.. indices]);
    }
}

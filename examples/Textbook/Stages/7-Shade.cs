namespace Pure.Textbook;

/// <summary>
/// Stage 7: from visible fragments to pixels. Each sample finds the point of the surface that it shows, and
/// <see cref="Lambert"/> lights that. A pixel is the mean of its samples, taken in linear light.
/// </summary>
public static class Shade
{
    const int Steps = ScreenVertex.StepsPerPixel;

    /// <summary>Colours each pixel of the viewport's region.</summary>
    public static Picture Run(Visibility visibility, Look look, Execution execution)
    {
        var screen = visibility.Coverage.Screen;
        var sampling = visibility.Coverage.Sampling;
        var area = visibility.Coverage.Area;
        var region = screen.Viewport.Region;
        var nearest = visibility.NearestOpaque(execution);
        var triangles = screen.Triangles.ToLookup(triangle => triangle.Surface);

        Color SampleColor(int column, int row, int sample)
        {
            var surface = nearest[sample][column - area.X, row - area.Y].Surface;
            var (x, y) = sampling.Locate(column, row, sample);
            if (!triangles.Contains(surface))
                return look.Background;
            var triangle = triangles[surface].MaxBy(part => part.Covers(x, y));

            // Multisampling shades at the pixel's centre, and supersampling at each sample.
            var weights = sampling.Pattern == SamplePattern.Standard
                ? WeightsAt(triangle, column * Steps + Steps / 2, row * Steps + Steps / 2)
                : WeightsAt(triangle, x, y);
            return Lambert.Shade(screen.Clip.Eye, triangle, weights, look);
        }

        return new(region.Width, region.Height, (x, y) =>
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            var samples = Enumerable.Range(0, sampling.Count);
            return Mean([.. samples.Select(sample => SampleColor(region.X + x, region.Y + y, sample))]);
        });
    }

    /// <summary>
    /// Which point of the mesh's triangle shows at a place. Attributes are not linear on the screen, but divided by w
    /// they are (Heckbert and Moreton 1991), so each corner counts by the area opposite it, over its w.
    /// </summary>
    static Barycentric WeightsAt(ScreenTriangle triangle, int x, int y)
    {
        if (triangle.Corners is not [var a, var b, var c])
            return new(1 / 3.0, 1 / 3.0, 1 / 3.0);
        double ofA = Rasterize.Edge(b.Vertex, c.Vertex, x, y) / a.W;
        double ofB = Rasterize.Edge(c.Vertex, a.Vertex, x, y) / b.W;
        double ofC = Rasterize.Edge(a.Vertex, b.Vertex, x, y) / c.W;

        // A pixel's centre may lie outside a triangle that covers one of its samples. Stay within the triangle.
        double first = Math.Max(0, ofA * a.Weights.A + ofB * b.Weights.A + ofC * c.Weights.A);
        double second = Math.Max(0, ofA * a.Weights.B + ofB * b.Weights.B + ofC * c.Weights.B);
        double third = Math.Max(0, ofA * a.Weights.C + ofB * b.Weights.C + ofC * c.Weights.C);
        double sum = first + second + third;
        return new(first / sum, second / sum, third / sum);
    }

    /// <summary>The box filter. A colour counts by its opacity, and is at most what a pixel can show.</summary>
    static Color Mean(Color[] samples)
    {
        float opacity = samples.Sum(color => color.A);
        float Channel(Func<Color, float> of) => samples.Sum(color => Math.Clamp(of(color), 0, 1) * color.A) / opacity;
        var mean = new Color(Channel(color => color.R), Channel(color => color.G), Channel(color => color.B));
        return opacity > 0 ? mean with { A = opacity / samples.Length } : Color.Transparent;
    }
}

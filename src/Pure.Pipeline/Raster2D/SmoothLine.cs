using Pure.Pipeline.Internal.Raster2D;

namespace Pure.Pipeline;

/// <summary>Antialiased lines: the pixels that a line touches, each with its coverage.</summary>
public static class SmoothLine
{
    const int StepsPerPixel = 16;

    /// <summary>
    /// The cone's weight on a long line 1 pixel wide, by its distance. From 1.5 pixels on there is none.
    /// </summary>
    static readonly ImmutableArray<double> WeightByDistance =
    [
        .. from step in Enumerable.Range(0, 3 * StepsPerPixel)
           let center = new Point2(0, (double)step / StepsPerPixel)
           select center.Y < 1.5 ? ConeWeight.Over(Strip(new(new(-1, 0), new(1, 0)), 1, 0), center) : 0,
    ];

    /// <summary>The line is a rectangle, and coverage is the area of it that lies in a pixel's square.</summary>
    public static ImmutableArray<CoveredPixel> ByArea(Segment2 line, double width = 1) =>
        Measure(line, width, (strip, center) =>
        {
            var square = new Bounds2(new(center.X - 0.5, center.Y - 0.5), new(center.X + 0.5, center.Y + 0.5));
            return square.ToPolygon().Edges.Aggregate(strip, SutherlandHodgman.Pass).SignedArea;
        });

    /// <summary>
    /// As <see cref="ByArea"/>, but area counts less with its distance from the centre, up to 1 pixel.
    /// </summary>
    public static ImmutableArray<CoveredPixel> ByWeightedArea(Segment2 line, double width = 1) =>
        Measure(line, width, ConeWeight.Over);

    /// <summary>
    /// Gupta and Sproull's line, 1 pixel wide: Bresenham's pixel and the one on each side look their weighted area
    /// up by their distance from the line, which the error term already holds.
    /// </summary>
    public static ImmutableArray<CoveredPixel> GuptaSproull(Pixel from, Pixel to)
    {
        var line = new Octant(from, to);
        var dx = Math.Max(line.Run, 1);
        var dy = line.Rise;
        double length = Math.Sqrt((double)dx * dx + (double)dy * dy);
        var pixels = new List<CoveredPixel>();

        // The error is dx times the height of the line above the pixel, and so its length times their distance.
        for (int x = 0, y = 0, error = 0; x <= line.Run; x++, error += dy)
        {
            if (2 * error >= dx)
            {
                y = y + 1;
                error = error - dx;
            }
            for (int side = -1; side <= 1; side++)
                pixels.Add(new(line.Place(x, y + side), WeightAt(Math.Abs(error - side * dx) / length)));
        }

        return line.InOrder(pixels.Where(pixel => pixel.Coverage > 0));
    }

    static double WeightAt(double distance)
    {
        int step = (int)(distance * StepsPerPixel);
        var before = WeightByDistance[step];
        var after = WeightByDistance[step + 1];
        return before + (after - before) * (distance * StepsPerPixel - step);
    }

    static ImmutableArray<CoveredPixel> Measure(Segment2 line, double width, Func<Polygon2, Point2, double> coverage)
    {
        Drawable.Require(line.From, line.To);
        Drawable.RequireSize(width, nameof(width));
        if (line.Length == 0)
            return [];

        var strip = Strip(line, width, margin: 0);
        return
        [
            .. from run in ScanLineFill.Runs(Strip(line, width, margin: 1))
               from pixel in run.Pixels()
               let share = coverage(strip, pixel.Center)
               where share > 1e-9
               select new CoveredPixel(pixel, Math.Min(share, 1)),
        ];
    }

    /// <summary>The counter-clockwise rectangle about a line, grown by a margin all round.</summary>
    static Polygon2 Strip(Segment2 line, double width, double margin)
    {
        var (from, to) = line;
        var cos = (to.X - from.X) / line.Length;
        var sin = (to.Y - from.Y) / line.Length;
        var half = width / 2 + margin;
        Point2 Corner(Point2 end, double ahead, double left) =>
            new(end.X + ahead * cos - left * sin, end.Y + ahead * sin + left * cos);
        return new(
            Corner(from, -margin, -half), Corner(to, margin, -half),
            Corner(to, margin, half), Corner(from, -margin, half));
    }
}

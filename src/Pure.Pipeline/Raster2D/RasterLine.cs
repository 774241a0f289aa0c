using Pure.Pipeline.Internal.Raster2D;

namespace Pure.Pipeline;

/// <summary>The pixels of a line in order, both ends included, and the same ones from either end.</summary>
public static class RasterLine
{
    /// <summary>The digital differential analyser: each column takes the row nearest to the line's equation.</summary>
    public static ImmutableArray<Pixel> Dda(Pixel from, Pixel to, Connectivity connectivity = Connectivity.Eight)
    {
        var line = new Octant(from, to);

        // Adding up a rounded slope would drift, and misjudge a line that passes halfway between two pixels.
        int RowAt(double x) => (int)Math.Floor(x * line.Rise / line.Run + 0.5);

        List<Pixel> pixels = [line.Place(0, 0)];
        for (int x = 1; x <= line.Run; x++)
        {
            int y = RowAt(x);
            if (connectivity == Connectivity.Four && y > RowAt(x - 1))
                pixels.Add(RowAt(x - 0.5) == y ? line.Place(x - 1, y) : line.Place(x, y - 1));
            pixels.Add(line.Place(x, y));
        }

        return line.InOrder(pixels);
    }

    /// <summary>Bresenham's algorithm: the same pixels as <see cref="Dda"/>, from integer additions alone.</summary>
    public static ImmutableArray<Pixel> Bresenham(Pixel from, Pixel to, Connectivity connectivity = Connectivity.Eight)
    {
        var line = new Octant(from, to);
        var dx = line.Run;
        var dy = line.Rise;

        // 2 · dx times the height of the line above the midpoint between the next column's two candidates.
        int error = 2 * dy - dx;
        List<Pixel> pixels = [line.Place(0, 0)];
        for (int x = 1, y = 0; x <= dx; x++, error += 2 * dy)
        {
            if (error >= 0)
            {
                y++;
                if (connectivity == Connectivity.Four)
                    pixels.Add(error >= dy ? line.Place(x - 1, y) : line.Place(x, y - 1));
                error -= 2 * dx;
            }

            pixels.Add(line.Place(x, y));
        }

        return line.InOrder(pixels);
    }
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>Between the rows that image files hold and the tiles of a <see cref="PixelMap{T}"/>.</summary>
static class PixelRows
{
    const int Side = TileGrid.Side, StripsPerThread = 16, MostThreads = 64;

    /// <summary>A map whose rows a function fills, from the top down. Memory is taken only as rows arrive.</summary>
    public static PixelMap<T> Collect<T>(int width, int height, Action<int, Span<T>> fillRow)
        where T : unmanaged, IEquatable<T>
    {
        var row = new T[width];
        var band = new T[(width + Side - 1) / Side][];
        var tiles = new List<ImmutableArray<T>>();
        for (int y = 0; y < height; y++)
        {
            fillRow(y, row);
            for (int column = 0; column < band.Length; column++)
            {
                if (y % Side == 0)
                {
                    band[column] = new T[Side * Side];
                    tiles.Add(band[column].Frozen());
                }

                row.AsSpan(column * Side, Math.Min(Side, width - column * Side))
                    .CopyTo(band[column].AsSpan(y % Side * Side));
            }
        }

        return new(width, height, tiles.ToArray().Frozen());
    }

    /// <summary>
    /// What a function makes of each strip of rows, given as its top and its bottom, in order. The strips are made on
    /// all threads but only some at a time, so the memory needed does not grow with the picture.
    /// </summary>
    public static IEnumerable<T> InStrips<T>(int height, int rows, Execution execution, Func<int, int, T> make)
    {
        int strips = (height + rows - 1) / rows;
        int batch = StripsPerThread * Math.Min(execution.Threads, MostThreads);
        for (int first = 0; first < strips; first += batch)
        {
            var made = execution.Map(Math.Min(batch, strips - first), i =>
                make((first + i) * rows, Math.Min(height, (first + i + 1) * rows)));
            foreach (var strip in made)
                yield return strip;
        }
    }

    /// <summary>The pixel as <see cref="Picture.Over"/> would lay it on white.</summary>
    public static Rgba OverWhite(Rgba pixel) => pixel.A switch
    {
        255 => pixel,
        0 => new(255, 255, 255),
        _ => Color.White.Lerp(pixel.ToColor(), pixel.A / 255f).ToRgba() with { A = 255 },
    };
}

using Pure.Pipeline.Internal.HiddenLines;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>Between the rows that image files hold and the tiles of a <see cref="PixelMap{T}"/>.</summary>
static class PixelRows
{
    const int Side = TileGrid.Side;

    /// <summary>A map whose rows a function fills, from the top down. Memory is taken only as rows arrive.</summary>
    public static PixelMap<T> Collect<T>(int width, int height, Action<int, Span<T>> fillRow)
        where T : unmanaged, IEquatable<T>
    {
        var (row, band, tiles) = (new T[width], new T[(width + Side - 1) / Side][], new List<ImmutableArray<T>>());
        for (int y = 0; y < height; y++)
        {
            fillRow(y, row);
            for (int column = 0; column < band.Length; column++)
            {
                if (y % Side == 0)
                    tiles.Add((band[column] = new T[Side * Side]).Frozen());
                row.AsSpan(column * Side, Math.Min(Side, width - column * Side))
                    .CopyTo(band[column].AsSpan(y % Side * Side));
            }
        }

        return new(width, height, tiles.ToArray().Frozen());
    }

    /// <summary>The pixel as <see cref="Picture.Over"/> would lay it on white.</summary>
    public static Rgba OverWhite(Rgba pixel) => pixel.A switch
    {
        255 => pixel,
        0 => new(255, 255, 255),
        _ => Color.White.Lerp(pixel.ToColor(), pixel.A / 255f).ToRgba() with { A = 255 },
    };
}

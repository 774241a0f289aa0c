using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>
/// An image in the most compact form from which any part can be had quickly: a PNG's rows of three bytes, a JPEG's
/// planes of luma and chroma, a GPU texture's blocks. A decoder does all that can fail and stops there. Colours are
/// worked out only for the parts that someone reads, which for a texture are those that a picture shows.
/// </summary>
abstract class PixelSource(int width, int height)
{
    /// <summary>About as many pixels as stay in the second-level cache.</summary>
    const int StripPixels = 16 * 1024;

    public int Width => width;

    public int Height => height;

    /// <summary>Whether the format rules out any alpha but 255.</summary>
    public virtual bool IsSurelyOpaque => false;

    /// <summary>Writes the pixels of an area within the image in rows a stride apart. It cannot fail.</summary>
    public abstract void Read(PixelRect area, Span<Rgba> pixels, int stride);

    /// <summary>All pixels, some whole rows at a time. Each strip takes the memory of the last.</summary>
    public IEnumerable<ReadOnlyMemory<Rgba>> Strips()
    {
        int rows = Math.Min(height, 4 * Math.Max(1, StripPixels / 4 / width));
        var strip = new Rgba[rows * width];
        for (int top = 0; top < height; top += rows)
        {
            var area = new PixelRect(0, top, width, Math.Min(rows, height - top));
            Read(area, strip, width);
            yield return strip.AsMemory(0, area.Height * width);
        }
    }

    public virtual Picture ToPicture()
    {
        const int Side = TileGrid.Side;
        var grid = new TileGrid(new(0, 0, width, height));
        var tiles = Execution.Default.Map(grid.Count, index =>
        {
            var tile = new Rgba[Side * Side];
            Read(grid[index], tile, Side);
            return tile.Frozen();
        });
        return new(new PixelMap<Rgba>(width, height, tiles.Frozen()));
    }

    public bool HasPixelsOf(PixelSource other)
    {
        static bool Same(ReadOnlyMemory<Rgba> first, ReadOnlyMemory<Rgba> second) =>
            MemoryMarshal.AsBytes(first.Span).SequenceEqual(MemoryMarshal.AsBytes(second.Span));
        return this == other
            || ((width, height) == (other.Width, other.Height) && !Strips().Zip(other.Strips(), Same).Contains(false));
    }
}

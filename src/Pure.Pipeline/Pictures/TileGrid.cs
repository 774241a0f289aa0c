using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>A rectangle cut into square tiles, numbered row by row.</summary>
readonly record struct TileGrid(PixelRect Area)
{
    /// <summary>
    /// A tile's depths and colours fit the second-level cache, and its pixels stay off the large-object heap.
    /// </summary>
    public const int Side = 64;

    public int Columns => (Area.Width + Side - 1) / Side;

    public int Rows => (Area.Height + Side - 1) / Side;

    public int Count => Columns * Rows;

    public PixelRect this[int index]
    {
        get
        {
            var (x, y) = (Area.X + index % Columns * Side, Area.Y + index / Columns * Side);
            return new(x, y, Math.Min(Side, Area.Right - x), Math.Min(Side, Area.Bottom - y));
        }
    }

    public int IndexAt(int x, int y) => (y - Area.Y) / Side * Columns + (x - Area.X) / Side;
}

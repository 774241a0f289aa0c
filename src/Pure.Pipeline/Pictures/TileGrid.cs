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
            var x = Area.X + index % Columns * Side;
            var y = Area.Y + index / Columns * Side;
            return new(x, y, Math.Min(Side, Area.Right - x), Math.Min(Side, Area.Bottom - y));
        }
    }

    /// <summary>A tile, with as much of a wider area as lies beyond it at the grid's border.</summary>
    public PixelRect WithBorder(int index, PixelRect wider)
    {
        var tile = this[index];
        int left = tile.X == Area.X ? wider.X : tile.X;
        int top = tile.Y == Area.Y ? wider.Y : tile.Y;
        int right = tile.Right == Area.Right ? wider.Right : tile.Right;
        int bottom = tile.Bottom == Area.Bottom ? wider.Bottom : tile.Bottom;
        return new(left, top, right - left, bottom - top);
    }

    /// <summary>Room for a whole tile, row by row, that holds anything.</summary>
    public static T[] NewTile<T>() where T : unmanaged => GC.AllocateUninitializedArray<T>(Side * Side);

    public int IndexAt(int x, int y) => (y - Area.Y) / Side * Columns + (x - Area.X) / Side;
}

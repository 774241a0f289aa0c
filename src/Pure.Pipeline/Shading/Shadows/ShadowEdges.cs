using Pure.Pipeline.Internal.Pictures;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Shading.Shadows;

/// <summary>
/// Where a shadow map has steps or creases (after Chan and Durand 2004). Everywhere else the filter would see one
/// smooth surface, which a point is either on or wholly behind, so one texel gives the same answer as all 64.
/// </summary>
sealed class ShadowEdges
{
    /// <summary>
    /// Edges are noted for square cells of texels, and the filter's window overlaps three cells each way.
    /// </summary>
    const int CellBits = 2, CellSide = 1 << CellBits, CellsInWindow = 3;

    /// <summary>In widths of a texel. A lower step casts no shadow, as it is within the map's own bias.</summary>
    const float MostBend = 1.5f;

    /// <summary>A mask for each cell: whether a window that starts in it may hold an edge.</summary>
    readonly int[] nearEdge;
    readonly int cellsAcross;
    readonly TileGrid tiles;
    readonly bool[] isSky;

    public ShadowEdges(int side, RentedArrays memory)
    {
        cellsAcross = side / CellSide + CellsInWindow;
        nearEdge = memory.Take<int>(cellsAcross * cellsAcross);
        tiles = new(new(0, 0, side, side));
        isSky = new bool[tiles.Count];
    }

    /// <summary>Notes that there is only sky in some texels, which need no search if they are a whole tile.</summary>
    public void Skip(PixelRect area)
    {
        int tile = tiles.IndexAt(area.X, area.Y);
        isSky[tile] = tiles[tile] == area;
    }

    /// <summary>Searches a map that has all its depths.</summary>
    public void Find(ShadowMap map, Execution execution)
    {
        nearEdge.AsSpan(0, cellsAcross * cellsAcross).Clear();
        execution.For(tiles.Rows, row =>
        {
            int end = Math.Min(map.Side, (row + 1) * TileGrid.Side) / CellSide;
            for (int cellRow = row * TileGrid.Side / CellSide; cellRow < end; cellRow++)
                Search(map, cellRow, isSky.AsSpan(row * tiles.Columns, tiles.Columns));
        });
    }

    /// <summary>The cell of the window that starts at a texel.</summary>
    [MethodImpl(Inline)]
    public Ints CellOf(Ints column, Ints row) =>
        ((row >> CellBits) + (CellsInWindow - 1)) * cellsAcross + (column >> CellBits) + (CellsInWindow - 1);

    /// <summary>Whether the windows of some cells may hold an edge.</summary>
    [MethodImpl(Inline)]
    public Ints AreNear(Ints cells) => Shuffles.Gather(nearEdge, cells);

    /// <summary>An edge is where the second difference of the depths is large.</summary>
    [MethodImpl(Kernel)]
    void Search(ShadowMap map, int cellRow, ReadOnlySpan<bool> tileIsSky)
    {
        int stride = map.Stride;
        var rows = map.RowsAround(cellRow * CellSide, CellSide);
        for (int x = 0; x < map.Side; x += Count)
        {
            if (tileIsSky[x / TileGrid.Side])
                continue;
            var isEdge = Ints.Zero;
            var above = rows.VectorAt(x + 1);
            var here = rows.VectorAt(stride + x + 1);
            for (int left = stride + x; left <= CellSide * stride + x; left += stride)
            {
                // Open sky gives no number, which is no edge. The texel at which it ends is one.
                var below = rows.VectorAt(left + stride + 1);
                rows.Prefetch(left + (CellSide + 1) * stride);
                var across = MulAdd(here, -2, rows.VectorAt(left) + rows.VectorAt(left + 2));
                var down = MulAdd(here, -2, above + below);
                var most = map.TexelWidthAt(here) * MostBend;
                isEdge |= across.Abs() > most | down.Abs() > most;
                above = here;
                here = below;
            }

            for (int lanes = isEdge.Bits(), cell = x / CellSide; lanes != 0; lanes >>= CellSide, cell++)
            {
                if (lanes % (1 << CellSide) != 0)
                    Note(cell, cellRow);
            }
        }
    }

    /// <summary>Threads may set the same mask, as none clears one.</summary>
    [MethodImpl(Inline)]
    void Note(int cellColumn, int cellRow)
    {
        for (int row = cellRow; row < cellRow + CellsInWindow; row++)
        {
            for (int column = cellColumn; column < cellColumn + CellsInWindow; column++)
                nearEdge[row * cellsAcross + column] = -1;
        }
    }
}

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

    const int CellRowsPerJob = 16;

    /// <summary>A mask for each cell: whether a window that starts in it may hold an edge.</summary>
    readonly int[] nearEdge;
    readonly int cellsAcross;

    /// <param name="map">The map, with all its depths.</param>
    /// <param name="memory">Where the masks are kept.</param>
    /// <param name="execution">The threads.</param>
    public ShadowEdges(ShadowMap map, RentedArrays memory, Execution execution)
    {
        cellsAcross = map.Side / CellSide + CellsInWindow;
        nearEdge = memory.Take<int>(cellsAcross * cellsAcross);
        nearEdge.AsSpan(0, cellsAcross * cellsAcross).Clear();
        execution.ForRanges(map.Side / CellSide, CellRowsPerJob, (first, end) =>
        {
            for (int cellRow = first; cellRow < end; cellRow++)
                Search(map, cellRow);
        });
    }

    /// <summary>Whether the window that starts at a texel may hold an edge.</summary>
    [MethodImpl(Inline)]
    public Ints AreNear(Ints column, Ints row) => Shuffles.Gather(
        nearEdge, ((row >> CellBits) + (CellsInWindow - 1)) * cellsAcross + (column >> CellBits) + (CellsInWindow - 1));

    /// <summary>An edge is where the second difference of the depths is large.</summary>
    [MethodImpl(Kernel)]
    void Search(ShadowMap map, int cellRow)
    {
        int stride = map.Stride;
        var rows = map.RowsAround(cellRow * CellSide, CellSide);
        for (int x = 0; x < map.Side; x += Count)
        {
            var isEdge = Ints.Zero;
            var above = new Floats(rows[(x + 1)..]);
            var here = new Floats(rows[(stride + x + 1)..]);
            for (int left = stride + x; left <= CellSide * stride + x; left += stride)
            {
                // Open sky gives no number, which is no edge. The texel at which it ends is one.
                var below = new Floats(rows[(left + stride + 1)..]);
                var across = MulAdd(here, -2, new Floats(rows[left..]) + new Floats(rows[(left + 2)..]));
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

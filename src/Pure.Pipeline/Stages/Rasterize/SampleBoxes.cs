using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>For each triangle of a pack, the pixels of a tile that have a sample within its bounds.</summary>
struct SampleBoxes
{
    /// <summary>The top left pixel, counted from the tile's.</summary>
    public Ints Column, Row;

    /// <summary>Counted from that pixel; negative if there is none.</summary>
    public Ints LastColumn, LastRow;

    /// <summary>The index of that pixel's first sample.</summary>
    public Ints Index;

    /// <summary>A bit for each box that holds a pixel.</summary>
    public readonly int Filled { [MethodImpl(Inline)] get => All & ~(LastColumn | LastRow).Bits(); }

    /// <summary>The same boxes as <see cref="PackBounds"/>, where they are filled.</summary>
    public readonly Ints Bounds
    {
        [MethodImpl(Inline)]
        get => PackBounds.Of(Column, Row, Column + LastColumn, Row + LastRow);
    }

    [MethodImpl(Inline)]
    public void Fit(in TrianglePack pack, in SampleWindow window)
    {
        Vectors min = pack.Min, max = pack.Max;
        Column = ((min.X.ToInts() + window.ToFirstColumn) >> StepBits).AtLeast(0);
        Row = ((min.Y.ToInts() + window.ToFirstRow) >> StepBits).AtLeast(0);
        LastColumn = ((max.X.ToInts() + window.ToLastColumn) >> StepBits).AtMost(window.LastColumn) - Column;
        LastRow = ((max.Y.ToInts() + window.ToLastRow) >> StepBits).AtMost(window.LastRow) - Row;
        Index = Row * SamplePlanes.Stride + Column;
    }
}

/// <summary>Where a tile's samples lie, in steps of the grid.</summary>
readonly struct SampleWindow
{
    /// <summary>
    /// What to add to a coordinate, before it is cut to whole pixels, to get the tile's first column or row with a
    /// sample at or after it, and its last with a sample before it.
    /// </summary>
    public readonly int ToFirstColumn, ToFirstRow, ToLastColumn, ToLastRow;

    public readonly int LastColumn, LastRow;

    /// <summary>The tile's top left corner.</summary>
    public readonly int X, Y;

    public SampleWindow(PixelRect area, SampleLayout layout)
    {
        X = area.X * StepsPerPixel;
        Y = area.Y * StepsPerPixel;
        ToFirstColumn = StepsPerPixel - 1 - layout.GreatestOffset.X - X;
        ToFirstRow = StepsPerPixel - 1 - layout.GreatestOffset.Y - Y;
        ToLastColumn = -1 - layout.LeastOffset.X - X;
        ToLastRow = -1 - layout.LeastOffset.Y - Y;
        LastColumn = area.Width - 1;
        LastRow = area.Height - 1;
    }
}

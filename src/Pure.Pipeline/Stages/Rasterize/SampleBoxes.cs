using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>For each triangle of a pack, the samples of one plane of a tile that lie within its bounds.</summary>
readonly struct SampleBoxes
{
    /// <summary>The place of the top left sample.</summary>
    public readonly Ints Place;

    /// <summary>Counted from that sample; negative if there is none.</summary>
    public readonly Ints LastColumn, LastRow;

    /// <summary>The same box as a <see cref="Rasterize.Reach"/>, if it is not empty.</summary>
    public readonly Ints Reach;

    /// <summary>Where the top left sample lies, if every pixel has the same pattern.</summary>
    public readonly Floats X, Y;

    [MethodImpl(Inline)]
    public SampleBoxes(in TrianglePack pack, TileSamples tile, int sample)
    {
        var (min, max, area) = (pack.Min, pack.Max, tile.Area);

        // The least and the greatest offset that this sample has in any pixel.
        var (least, most) = ((X: 0, Y: 0), (X: StepsPerPixel - 1, Y: StepsPerPixel - 1));
        if (tile.Layout.IsUniform)
            least = most = tile.Layout.Offset(0, 0, sample);

        var left = ((min.X.ToInts() + (StepsPerPixel - 1 - most.X)) >> StepBits).AtLeast(area.X);
        var top = ((min.Y.ToInts() + (StepsPerPixel - 1 - most.Y)) >> StepBits).AtLeast(area.Y);
        LastColumn = ((max.X.ToInts() + (-1 - least.X)) >> StepBits).AtMost(area.Right - 1) - left;
        LastRow = ((max.Y.ToInts() + (-1 - least.Y)) >> StepBits).AtMost(area.Bottom - 1) - top;
        var (column, row) = (left + -area.X, top + -area.Y);
        Place = row * TileSamples.Stride + column + sample * TileSamples.PlaneSize;
        Reach = Rasterize.Reach.Of(column, row, column + LastColumn, row + LastRow);
        (X, Y) = (((left << StepBits) + least.X).ToFloats(), ((top << StepBits) + least.Y).ToFloats());
    }
}

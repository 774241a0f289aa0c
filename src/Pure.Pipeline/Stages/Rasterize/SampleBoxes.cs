using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>For each triangle of a pack, the samples of one plane of a tile that lie within its bounds.</summary>
readonly struct SampleBoxes
{
    /// <summary>The index of the top left sample.</summary>
    public readonly Ints Index;

    /// <summary>Counted from that sample; negative if there is none.</summary>
    public readonly Ints LastColumn, LastRow;

    /// <summary>The same box as <see cref="PackBounds"/>, if it is not empty.</summary>
    public readonly Ints Bounds;

    /// <summary>Where the top left sample lies, if every pixel has the same pattern.</summary>
    public readonly Floats X, Y;

    [MethodImpl(Inline)]
    public SampleBoxes(in TrianglePack pack, SamplePlanes planes, int sample)
    {
        Vectors min = pack.Min, max = pack.Max;
        var area = planes.Area;

        // The least and the greatest offset that this sample has in any pixel.
        var least = planes.Layout.IsUniform ? planes.Layout.Offset(0, 0, sample) : (X: 0, Y: 0);
        var most = planes.Layout.IsUniform ? least : (X: StepsPerPixel - 1, Y: StepsPerPixel - 1);
        var left = ((min.X.ToInts() + (StepsPerPixel - 1 - most.X)) >> StepBits).AtLeast(area.X);
        var top = ((min.Y.ToInts() + (StepsPerPixel - 1 - most.Y)) >> StepBits).AtLeast(area.Y);
        LastColumn = ((max.X.ToInts() + (-1 - least.X)) >> StepBits).AtMost(area.Right - 1) - left;
        LastRow = ((max.Y.ToInts() + (-1 - least.Y)) >> StepBits).AtMost(area.Bottom - 1) - top;
        Ints column = left + -area.X, row = top + -area.Y;
        Index = row * SamplePlanes.Stride + column + sample * SamplePlanes.PlaneSize;
        Bounds = PackBounds.Of(column, row, column + LastColumn, row + LastRow);
        X = ((left << StepBits) + least.X).ToFloats();
        Y = ((top << StepBits) + least.Y).ToFloats();
    }
}

using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Interpolation;

/// <summary>
/// A point to be shaded in each lane, packed into one number so that lists of them are cheap. From the lowest bits up:
/// the lane of the pack that shows there, the column in the tile, the row, and the sample.
/// </summary>
[method: MethodImpl(Inline)]
readonly struct TilePoints(Ints bits)
{
    public const int ColumnShift = 4, RowShift = 11, SampleShift = 18;

    const int SideMask = (1 << RowShift - ColumnShift) - 1;

    public Ints Lane { [MethodImpl(Inline)] get => bits & Of(Count - 1); }

    public Ints Column { [MethodImpl(Inline)] get => bits >> ColumnShift & Of(SideMask); }

    public Ints Row { [MethodImpl(Inline)] get => bits >> RowShift & Of(SideMask); }

    public Ints Sample { [MethodImpl(Inline)] get => bits >> SampleShift; }

    [MethodImpl(Inline)]
    public static int Pack(int column, int row, int sample) =>
        column << ColumnShift | row << RowShift | sample << SampleShift;

    [MethodImpl(Inline)]
    public static int Pack(in TileFragment fragment)
    {
        var (sample, pixel) = Math.DivRem((uint)fragment.Index, SamplePlanes.PlaneSize);
        var (row, column) = Math.DivRem(pixel, SamplePlanes.Stride);
        return Pack((int)column, (int)row, (int)sample) | PackTable.LaneOf(fragment.Slot);
    }
}

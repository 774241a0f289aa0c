using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>A point to be shaded in each lane: a sample of a tile, and the lane of the pack that shows there.</summary>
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
    public static int Bits(int column, int row, int sample) =>
        column << ColumnShift | row << RowShift | sample << SampleShift;
}

/// <summary>The points at which one pack shows, side by side, as the bits of <see cref="TilePoints"/>.</summary>
sealed class PointList(TileSamples tile, Arena arena)
{
    public readonly Scratch<int> Bits = arena.Take<int>(tile.Layout.Count * TileSamples.PlaneSize + Most);

    /// <summary>
    /// Lists the samples that show a pack, but for those that an earlier sample's colour can stand for.
    /// </summary>
    /// <param name="index">The pack's index in the tile.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count.</param>
    /// <returns>How many there are.</returns>
    [MethodImpl(Inline)]
    public int Find(int index, Scratch<int> wanted) =>
        tile.Layout.Count == 1 && wanted.Length == 0 ? FindInOnePlane(index) : FindInAllPlanes(index, wanted);

    /// <summary>Lists the first layers that all belong to one pack, and returns how many that is.</summary>
    [MethodImpl(Kernel)]
    public int Take(ReadOnlySpan<Layer> layers)
    {
        int count = 0, most = Math.Min(layers.Length, Bits.Length - Most);
        for (; count < most && (layers[count].Slot ^ layers[0].Slot) < Count; count++)
        {
            var (sample, pixel) = Math.DivRem(layers[count].Place, TileSamples.PlaneSize);
            Bits[count] = TilePoints.Bits(pixel % TileSamples.Stride, pixel / TileSamples.Stride, sample)
                | layers[count].Slot & (Count - 1);
        }

        return count;
    }

    /// <summary>The usual case, compiled without the tests that it does not need.</summary>
    [MethodImpl(Kernel)]
    int FindInOnePlane(int index) => Add(0, index, sample: 0, earlierSamples: 0, wanted: default);

    [MethodImpl(Kernel)]
    int FindInAllPlanes(int index, Scratch<int> wanted)
    {
        int count = 0;
        for (int sample = 0; sample < tile.Layout.Count; sample++)
            count = Add(count, index, sample, tile.Layout.ShadesEachSample ? 0 : sample, wanted);
        return count;
    }

    [MethodImpl(Inline)]
    int Add(int count, int index, int sample, int earlierSamples, Scratch<int> wanted)
    {
        var (slots, list, reach) = (tile.Slots, Bits, tile.Packs[index].Reach);
        var (firstSlot, height) = (Of(index * Count), (reach.Bottom - reach.Top + 1) * TileSamples.Stride);
        for (int column = reach.Left; column <= reach.Right; column += Count)
        {
            // Lanes beyond the reach look for a pack that cannot be.
            var sought = firstSlot | Ints.Indices > reach.Right - column;
            var points = (Ints.Indices << TilePoints.ColumnShift) + TilePoints.Bits(column, reach.Top, sample);
            for (int pixel = reach.Top * TileSamples.Stride + column, end = pixel + height; pixel < end;)
            {
                var here = slots.Load(sample * TileSamples.PlaneSize + pixel);
                var shows = (here & Of(-Count)).Is(sought);
                for (int earlier = 0; earlier < earlierSamples; earlier++)
                    shows &= ~here.Is(slots.Load(earlier * TileSamples.PlaneSize + pixel));
                if (wanted.Length > 0)
                    shows &= wanted.Load(pixel);
                count = list.Append(count, points | here & Of(Count - 1), shows);
                (pixel, points) = (pixel + TileSamples.Stride, points + (1 << TilePoints.RowShift));
            }
        }

        return count;
    }
}

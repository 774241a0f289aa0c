using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Scans one triangle after another, down strips as wide as a vector. Both methods return a bit for each triangle of
/// which the sink left a sample undecided.
/// </summary>
static class StripScan
{
    /// <summary>Goes through the whole of each box.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public static int Boxes<TSink>(in TrianglePack pack, in EdgeFunctions setUp, int live, int firstSlot, in TSink into)
        where TSink : struct, IFragmentSink
    {
        var edges = setUp;
        var sink = into;
        int unfinished = 0;
        for (; live != 0; live &= live - 1)
        {
            int lane = First(live), rows = edges.Boxes.LastRow.At(lane) + 1;
            for (int column = 0; column <= edges.Boxes.LastColumn.At(lane); column += Count)
                unfinished |= Strip(pack, edges, lane, column, 0, rows, firstSlot, sink);
        }

        return unfinished;
    }

    /// <summary>Goes through just those rows of each strip that the triangle reaches.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public static int Spans<TSink>(in TrianglePack pack, in EdgeFunctions setUp, int live, int firstSlot, in TSink into)
        where TSink : struct, IFragmentSink
    {
        var edges = setUp;
        var sink = into;
        int unfinished = 0;
        for (; live != 0; live &= live - 1)
        {
            int lane = First(live);
            for (int left = 0; left <= edges.Boxes.LastColumn.At(lane); left += Count * Count)
            {
                RowsReached(edges, lane, left, out var firstRows, out var rowCounts);
                for (int strips = (rowCounts > 0).Bits(); strips != 0; strips &= strips - 1)
                {
                    int strip = First(strips), column = left + strip * Count;
                    unfinished |=
                        Strip(pack, edges, lane, column, firstRows.At(strip), rowCounts.At(strip), firstSlot, sink);
                }
            }
        }

        return unfinished;
    }

    [MethodImpl(Inline)]
    static int Strip<TSink>(
        in TrianglePack pack, in EdgeFunctions edges, int lane, int column, int row, int rows, int firstSlot,
        in TSink sink)
        where TSink : struct, IFragmentSink
    {
        var columns = Ints.Indices + column;
        var down = edges.Down.At(lane);
        var atTop = row == 0 ? edges.Across.At(lane) * columns : edges.Across.At(lane) * columns + down * Of(row);
        // Lanes beyond the box start outside an edge, and stay there.
        var beyond = columns > edges.Boxes.LastColumn.At(lane);
        down.AB &= ~beyond;
        var x = MulAdd(columns.ToFloats(), StepsPerPixel, edges.X.At(lane));
        var top = MulAdd(Of(row).ToFloats(), StepsPerPixel, edges.Y.At(lane));
        Floats slopeY = Of(pack.SlopeY.At(lane)), farthest = Of(pack.Farthest.At(lane));
        var nearest = Of(pack.Nearest.At(lane));
        Ints slot = Of(firstSlot + lane), undecided = Ints.Zero;
        int first = edges.Boxes.Index.At(lane) + row * SamplePlanes.Stride + column;
        for (int sample = 0; sample < edges.Offsets.Length; sample++, first += SamplePlanes.PlaneSize)
        {
            var values = atTop + edges.Start(sample).At(lane);
            values.AB |= beyond;
            var y = top + edges.Offsets[sample].Down;
            var atFirstCorner = MulAdd(x + edges.Offsets[sample].Right, pack.SlopeX.At(lane), pack.A.Z.At(lane));
            int index = first, end = first + rows * SamplePlanes.Stride;
            do
            {
                var nearness = MulAdd(slopeY, y, atFirstCorner).AtLeast(farthest).AtMost(nearest);
                undecided |= sink.Take(index, values.Outside, nearness, slot);
                values += down;
                y += StepsPerPixel;
                index += SamplePlanes.Stride;
            }
            while (index < end);
        }

        return undecided == Ints.Zero ? 0 : 1 << lane;
    }

    /// <summary>For a strip in each lane, from a column on, the rows in which a triangle may cover a sample.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    static void RowsReached(in EdgeFunctions edges, int lane, int left, out Ints firstRows, out Ints rowCounts)
    {
        var start = edges.Start(0).At(lane);
        for (int sample = 1; sample < edges.Offsets.Length; sample++)
            start = start.AtLeast(edges.Start(sample).At(lane));
        var columns = Ints.Indices * Count + left;
        EdgeValues across = edges.Across.At(lane), down = edges.Down.At(lane);
        var atTop = start + across * columns;
        Floats first = Floats.Zero, last = Of(edges.Boxes.LastRow.At(lane)).ToFloats();
        Narrow(atTop.AB, across.AB, down.AB, ref first, ref last);
        Narrow(atTop.BC, across.BC, down.BC, ref first, ref last);
        Narrow(atTop.CA, across.CA, down.CA, ref first, ref last);
        firstRows = first.AtMost(SamplePlanes.Stride).ToInts();
        rowCounts = last.AtLeast(-1).ToInts() - firstRows + 1 & columns < edges.Boxes.LastColumn.At(lane) + 1;
    }

    /// <summary>Inside is below an edge that runs right, and above one that runs left.</summary>
    [MethodImpl(Inline)]
    static void Narrow(Ints atTop, Ints across, Ints down, ref Floats first, ref Floats last)
    {
        // The strip's more generous side counts. The half keeps a level edge from giving no number.
        var best = (atTop + across.AtLeast(0) * (Count - 1)).ToFloats() + 0.5f;
        var rows = (best / down.ToFloats().Abs() + 0.01f).Floor();
        first = (down < 0).Select(first, first.AtLeast(-rows));
        last = (down < 0).Select(last.AtMost(rows), last);
    }
}

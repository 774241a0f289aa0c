using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Four ways to put a box of samples to a triangle. All find the same fragments.</summary>
static class TriangleScans
{
    /// <summary>From this many rows on, it pays to work out which of them a strip can skip.</summary>
    const int RowsWorthNarrowing = 12;

    /// <summary>
    /// One triangle, down strips as wide as a vector. Returns false if the sink left any sample undecided.
    /// </summary>
    [MethodImpl(Kernel)]
    public static bool InStrips<TSink>(in TrianglePack pack, in SampleBoxes boxes, int lane, int slot, in TSink target)
        where TSink : struct, IFragmentSink
    {
        var sink = target;
        var undecided = Ints.Zero;
        var lastColumn = boxes.LastColumn.At(lane);
        var lastRow = boxes.LastRow.At(lane);
        for (int column = 0; column <= lastColumn; column += Count)
        {
            float x = boxes.X.At(lane) + column * StepsPerPixel, top = boxes.Y.At(lane);
            var (row, last) = lastRow < RowsWorthNarrowing ? (0, lastRow) : RowsReached(pack, lane, x, top, lastRow);

            // Lanes beyond the box get no number for their x, so that nothing covers them.
            var within = Ints.Indices < lastColumn - column + 1;
            var across = within.Select(MulAdd(Floats.Indices, StepsPerPixel, x), Of(float.NaN));
            var triangle = new TriangleColumn(pack, lane, across);
            var y = Of(top + row * StepsPerPixel);
            for (int index = boxes.Index.At(lane) + column + row * SamplePlanes.Stride; row <= last; row++)
            {
                undecided |= sink.Take(index, triangle.Covers(y), triangle.NearnessAt(y), Of(slot));
                index = index + SamplePlanes.Stride;
                y = y + StepsPerPixel;
            }
        }

        return undecided.Bits() == 0;
    }

    /// <summary>
    /// The same for one small triangle after another. Returns a bit for each of which a sample was left undecided.
    /// </summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public static int InSteps<TSink>(
        in TrianglePack pack, in SampleBoxes boxes, int live, int firstSlot, in TSink target)
        where TSink : struct, IFragmentSink
    {
        var sink = target;
        var unfinished = 0;
        var small = new SmallTriangles(pack, boxes);
        for (; live != 0; live &= live - 1)
        {
            var lane = First(live);
            var undecided = Ints.Zero;
            var lastColumn = boxes.LastColumn.At(lane);
            var slot = Of(firstSlot + lane);
            for (int column = 0; column <= lastColumn; column += Count)
            {
                var row = new SteppedRow(pack, small, lane, Ints.Indices + column, lastColumn);
                int index = boxes.Index.At(lane) + column, last = index + boxes.LastRow.At(lane) * SamplePlanes.Stride;

                // Two rows at a time makes the loop's end easier to predict. One too many is uncovered, or is spare.
                for (; index <= last; index += 2 * SamplePlanes.Stride)
                {
                    undecided |= sink.Take(index, row.Covered, row.Nearness, slot);
                    row.StepDown();
                    undecided |= sink.Take(index + SamplePlanes.Stride, row.Covered, row.Nearness, slot);
                    row.StepDown();
                }
            }

            if (undecided.Bits() != 0)
                unfinished |= 1 << lane;
        }

        return unfinished;
    }

    /// <summary>Several tiny triangles at once, each in its own lane and its own box.</summary>
    [MethodImpl(Kernel)]
    public static void SideBySide<TSink>(
        in TrianglePack pack, in SampleBoxes boxes, int live, int firstSlot, in TSink target)
        where TSink : struct, IFragmentSink
    {
        var sink = target;
        for (int column = 0; live != 0; live &= (boxes.LastColumn > column++).Bits())
        {
            var triangles = new TriangleColumn(pack, boxes.X + column * StepsPerPixel);
            for (int row = 0, wanted = live; wanted != 0; wanted &= (boxes.LastRow > row++).Bits())
            {
                var y = boxes.Y + row * StepsPerPixel;
                var nearness = triangles.NearnessAt(y);
                for (int covered = wanted & triangles.Covers(y).Bits(); covered != 0; covered &= covered - 1)
                {
                    int lane = First(covered);
                    sink.Take(
                        boxes.Index.At(lane) + row * SamplePlanes.Stride + column, nearness.At(lane), firstSlot + lane);
                }
            }
        }
    }

    /// <summary>One triangle under any pattern, handing over each fragment on its own.</summary>
    [MethodImpl(Kernel)]
    public static void OneByOne<TSink>(
        in TrianglePack pack, in SampleBoxes boxes, int lane, int slot, SamplePlanes planes, in TSink sink)
        where TSink : struct, IFragmentSink
    {
        var layout = planes.Layout;
        var lastColumn = boxes.LastColumn.At(lane);
        var (left, top, sample) = planes.Locate(boxes.Index.At(lane));
        for (int y = top; y <= top + boxes.LastRow.At(lane); y++)
        {
            for (int x = left; x <= left + lastColumn; x += Count)
            {
                var offset = layout.Offset(x, y, sample);
                var (across, down) = layout.IsUniform
                    ? (Of((float)offset.X), Of((float)offset.Y))
                    : layout.Offsets(x, y, sample);
                var triangle = new TriangleColumn(pack, lane, MulAdd(Floats.Indices + x, StepsPerPixel, across));
                var index = planes.IndexOf(x, y, sample);
                var nearness = triangle.NearnessAt(down + y * StepsPerPixel);
                var covered = triangle.Covers(down + y * StepsPerPixel) & Ints.Indices < left + lastColumn - x + 1;
                for (int bits = covered.Bits(); bits != 0; bits &= bits - 1)
                    sink.Take(index + First(bits), nearness.At(First(bits)), slot);
            }
        }
    }

    /// <summary>The first and last rows in which a strip may meet a triangle, with one to spare for rounding.</summary>
    [MethodImpl(Inline)]
    static (int First, int Last) RowsReached(in TrianglePack pack, int lane, float x, float top, int lastRow)
    {
        var first = 0f;
        var last = (float)lastRow;
        Narrow(pack.A, pack.B, lane, x, top, ref first, ref last);
        Narrow(pack.B, pack.C, lane, x, top, ref first, ref last);
        Narrow(pack.C, pack.A, lane, x, top, ref first, ref last);
        return ((int)float.MinNative(first, lastRow + 1), (int)float.MaxNative(last, -1));
    }

    [MethodImpl(Inline)]
    static void Narrow(in Vectors from, in Vectors to, int lane, float x, float top, ref float first, ref float last)
    {
        // Inside is below an edge that runs right and above one that runs left. Take the strip's more generous side.
        var dx = to.X.At(lane) - from.X.At(lane);
        var dy = to.Y.At(lane) - from.Y.At(lane);
        float side = dy < 0 ? x + (Count - 1) * StepsPerPixel : x;
        float row = (from.Y.At(lane) - top + (side - from.X.At(lane)) * dy / dx) / StepsPerPixel;
        if (dx > 0)
            first = float.MaxNative(first, row - 0.5f);
        else if (dx < 0)
            last = float.MinNative(last, row + 0.5f);
    }
}

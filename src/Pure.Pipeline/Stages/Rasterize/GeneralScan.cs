using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Scans a triangle of any size under any pattern, and hands over each fragment on its own. It is the slowest scan, and
/// finds the same fragments as the others.
/// </summary>
static class GeneralScan
{
    [MethodImpl(Kernel)]
    public static void Box<TSink>(
        in TrianglePack pack, in SampleBoxes boxes, int lane, int slot, SamplePlanes planes, in TSink sink)
        where TSink : struct, IFragmentSink
    {
        int left = planes.Area.X + boxes.Column.At(lane), right = left + boxes.LastColumn.At(lane);
        int top = planes.Area.Y + boxes.Row.At(lane), bottom = top + boxes.LastRow.At(lane);
        var layout = planes.Layout;
        for (int sample = 0; sample < layout.Count; sample++)
        {
            for (int y = top; y <= bottom; y++)
            {
                for (int x = left; x <= right; x += Count)
                {
                    var offset = layout.Offset(x, y, sample);
                    var (across, down) = layout.IsUniform
                        ? (Of((float)offset.X), Of((float)offset.Y))
                        : layout.Offsets(x, y, sample);
                    var triangle = new TriangleColumn(pack, lane, MulAdd(Floats.Indices + x, StepsPerPixel, across));
                    int index = planes.IndexOf(x, y, sample);
                    var nearness = triangle.NearnessAt(down + y * StepsPerPixel);
                    var covered = triangle.Covers(down + y * StepsPerPixel) & Ints.Indices < right - x + 1;
                    for (int bits = covered.Bits(); bits != 0; bits &= bits - 1)
                        sink.Take(index + First(bits), nearness.At(First(bits)), slot);
                }
            }
        }
    }
}

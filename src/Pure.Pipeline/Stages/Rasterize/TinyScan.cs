using System.Numerics;
using Pure.Pipeline.Internal.Meshes;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Scans tiny triangles side by side, each in its own lane and its own box. Whether one covers a sample cannot be
/// predicted, so nothing branches on it: fragments are listed, and handed over for a whole meshlet at once.
/// </summary>
sealed class TinyScan
{
    /// <summary>The most pixels that a box may span each way.</summary>
    public const int Span = 4;

    // A covered sample is noted in one number: its lane, its steps right and down from its box's corner, its plane.
    const int RightShift = 4, DownShift = 14, PlaneShift = 24, StepsMask = (1 << DownShift - RightShift) - 1;

    readonly Scratch<int> notes, indices, slots;
    readonly Scratch<float> nearnesses;
    int count;

    public TinyScan(SampleLayout layout, Arena arena)
    {
        int mostInPack = Span * Span * layout.Count * Count;
        notes = arena.Take<int>(mostInPack + Count);
        indices = arena.Take<int>(mostInPack * (Meshlets.Size / Count) + Count);
        slots = arena.Take<int>(indices.Length);
        nearnesses = arena.Take<float>(indices.Length);
    }

    /// <summary>Lists the fragments of some lanes.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public void List(in TrianglePack pack, in EdgeFunctions setUp, int live, int firstSlot)
    {
        var edges = setUp;
        int found = Cover(pack, edges, live);
        int listed = count;
        count += found;
        int done = 0;
        do
        {
            var note = notes.Load(done);
            Ints lanes = note & Of(Count - 1), right = note >> RightShift & Of(StepsMask);
            var down = note >> DownShift & Of(StepsMask);
            Floats x = edges.X.Pick(lanes) + right.ToFloats(), y = edges.Y.Pick(lanes) + down.ToFloats();
            var nearness = MulAdd(pack.SlopeY.Pick(lanes), y, MulAdd(pack.SlopeX.Pick(lanes), x, pack.A.Z.Pick(lanes)));
            var offset = (note >>> PlaneShift) * SamplePlanes.PlaneSize + (down >> StepBits) * SamplePlanes.Stride;
            nearness = nearness.AtLeast(pack.Farthest.Pick(lanes)).AtMost(pack.Nearest.Pick(lanes));
            nearnesses.Store(listed + done, nearness);
            indices.Store(listed + done, edges.Boxes.Index.Pick(lanes) + offset + (right >> StepBits));
            slots.Store(listed + done, lanes + firstSlot);
            done += Count;
        }
        while (done < found);
    }

    /// <summary>Empties the list into a sink.</summary>
    [MethodImpl(Kernel)]
    public void HandOver<TSink>(in TSink into) where TSink : struct, IFragmentSink
    {
        var sink = into;
        Scratch<int> at = indices, of = slots;
        var depths = nearnesses;
        for (int i = 0, end = count; i < end; i++)
            sink.Take(at[i], depths[i], of[i]);
        count = 0;
    }

    /// <summary>
    /// The last column and row that any lane needs for one sample. They are at least 1, so that the finest meshes take
    /// just as many steps every time.
    /// </summary>
    [MethodImpl(Inline)]
    static (int LastColumn, int LastRow) Widest(in SampleBoxes boxes, in Vectors size, Ints dead)
    {
        var columns = Vector.Min(boxes.LastColumn, size.X.ToInts() >> StepBits).AtLeast(1);
        var rows = Vector.Min(boxes.LastRow, size.Y.ToInts() >> StepBits).AtLeast(1);
        var widest = new PackBounds((PackBounds.Of(Ints.Zero, Ints.Zero, columns, rows) | dead).LeastBytes());
        return (widest.Right, widest.Bottom);
    }

    /// <summary>Notes the covered samples, and says how many there are.</summary>
    [MethodImpl(Inline)]
    int Cover(in TrianglePack pack, in EdgeFunctions edges, int live)
    {
        var dead = ~Shuffles.MaskOf(live);
        Vectors min = pack.Min, size = pack.Max - min;
        var (lastColumn, lastRow) = Widest(edges.Boxes, size, dead);
        Floats left = min.X - pack.A.X - edges.X, top = min.Y - pack.A.Y - edges.Y;
        var list = notes;
        int found = 0;
        for (int sample = 0; sample < edges.Offsets.Length; sample++)
        {
            ref readonly var offset = ref edges.Offsets[sample];
            // A box is for all samples. This one may lie before the triangle in its first column or row.
            Ints skipsColumn = left > offset.Right, skipsRow = top > offset.Down;
            Ints lastColumns = edges.Boxes.LastColumn + skipsColumn | dead, lastRows = edges.Boxes.LastRow + skipsRow;
            var atTop = edges.Start(sample) + (edges.Across & skipsColumn) + (edges.Down & skipsRow);
            var firstNote = Ints.Indices + (offset.X << RightShift | offset.Y << DownShift | sample << PlaneShift)
                + (skipsColumn & Of(StepsPerPixel << RightShift)) + (skipsRow & Of(StepsPerPixel << DownShift));
            for (int column = 0; column <= lastColumn; column++)
            {
                var values = atTop;
                Ints note = firstNote, rowsLeft = lastRows | lastColumns < column;
                for (int row = 0; row <= lastRow; row++)
                {
                    found = list.Append(found, note, (values.AB | values.BC | values.CA | rowsLeft) > -1);
                    values += edges.Down;
                    note += StepsPerPixel << DownShift;
                    rowsLeft += -1;
                }

                atTop += edges.Across;
                firstNote += StepsPerPixel << RightShift;
            }
        }

        return found;
    }
}

using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Triangle set-up for a pack: Pineda's (1988) edge functions, which are negative outside, as whole numbers that a scan
/// only adds to. From pixel to pixel they change by multiples of 256, so their last eight bits can never decide a sign
/// and are dropped. That lets 32 bits do, exactly, for any triangle that the stages make.
/// </summary>
readonly struct EdgeFunctions(SampleLayout layout, Arena arena)
{
    /// <summary>With sides under the first, products fit in 32 bits. Under the second, a tile's steps do.</summary>
    const int SmallSide = 64 * StepsPerPixel, LongestSide = 1 << 23;

    /// <summary>No scan goes further from a box's first pixel.</summary>
    const int Reach = SamplePlanes.Stride + Most;

    readonly Scratch<Shared> shared = arena.Take<Shared>(1);
    readonly Scratch<EdgeValues> starts = arena.Take<EdgeValues>(layout.Count);

    /// <summary>The samples' offsets, which must be the same in every pixel.</summary>
    public readonly Scratch<SampleOffset> Offsets = OffsetsOf(layout, arena);

    public ref SampleBoxes Boxes { [MethodImpl(Inline)] get => ref shared[0].Boxes; }

    /// <summary>The change from a pixel to the next on its right.</summary>
    public ref readonly EdgeValues Across { [MethodImpl(Inline)] get => ref shared[0].Across; }

    public ref readonly EdgeValues Down { [MethodImpl(Inline)] get => ref shared[0].Down; }

    /// <summary>How far right of a triangle's first corner its box starts.</summary>
    public ref readonly Floats X { [MethodImpl(Inline)] get => ref shared[0].X; }

    public ref readonly Floats Y { [MethodImpl(Inline)] get => ref shared[0].Y; }

    /// <summary>The values at a sample of a box's first pixel.</summary>
    [MethodImpl(Inline)]
    public ref readonly EdgeValues Start(int sample) => ref starts[sample];

    /// <summary>Sets up some lanes, whose boxes are fitted. Returns those that are too vast for it.</summary>
    [MethodImpl(Inline)]
    public int SetUp(in TrianglePack p, in SampleWindow window, int live)
    {
        ref var own = ref shared[0];
        var x = ((own.Boxes.Column << StepBits) + window.X).ToFloats();
        var y = ((own.Boxes.Row << StepBits) + window.Y).ToFloats();
        own.X = x - p.A.X;
        own.Y = y - p.A.Y;
        Ints ax = (p.A.X - x).ToInts(), bx = (p.B.X - x).ToInts(), cx = (p.C.X - x).ToInts();
        Ints ay = (p.A.Y - y).ToInts(), by = (p.B.Y - y).ToInts(), cy = (p.C.Y - y).ToInts();
        var across = new EdgeValues { AB = ay - by, BC = by - cy, CA = cy - ay };
        var down = new EdgeValues { AB = bx - ax, BC = cx - bx, CA = ax - cx };
        var atCorner = new EdgeValues
        {
            AB = AtOrigin(ax, ay, across.AB, down.AB),
            BC = AtOrigin(bx, by, across.BC, down.BC),
            CA = AtOrigin(cx, cy, across.CA, down.CA),
        };
        own.Across = across;
        own.Down = down;
        for (int sample = 0; sample < Offsets.Length; sample++)
            starts[sample] = atCorner + across * Of(Offsets[sample].X) + down * Of(Offsets[sample].Y) >> StepBits;
        var size = p.Max - p.Min;
        int large = live & (size.X.AtLeast(size.Y) > SmallSide - 1).Bits();
        return large == 0 ? 0 : SetUpLarge(p, large);
    }

    static Scratch<SampleOffset> OffsetsOf(SampleLayout layout, Arena arena)
    {
        var offsets = arena.Take<SampleOffset>(layout.Count);
        for (int sample = 0; sample < layout.Count; sample++)
        {
            var (x, y) = layout.Offset(0, 0, sample);
            offsets[sample] = new(x, y);
        }

        return offsets;
    }

    /// <summary>A left edge runs up and a top edge runs right. The others do not own the samples on them.</summary>
    [MethodImpl(Inline)]
    static Ints AtOrigin(Ints fromX, Ints fromY, Ints across, Ints down) =>
        (across - (down > 0) < 1) - (across * fromX + down * fromY);

    /// <summary>Works the starts out anew in 64 bits, one triangle at a time.</summary>
    [MethodImpl(Kernel)]
    int SetUpLarge(in TrianglePack p, int large)
    {
        var size = p.Max - p.Min;
        int vast = large & (size.X.AtLeast(size.Y) > LongestSide).Bits();
        for (large &= ~vast; large != 0; large &= large - 1)
        {
            // Each edge starts where the one before it ends.
            int lane = First(large);
            long x = -(int)X.At(lane), y = -(int)Y.At(lane);
            SetUpEdge(lane, ref x, ref y, Across.AB.At(lane), Down.AB.At(lane));
            SetUpEdge(Count + lane, ref x, ref y, Across.BC.At(lane), Down.BC.At(lane));
            SetUpEdge(2 * Count + lane, ref x, ref y, Across.CA.At(lane), Down.CA.At(lane));
        }

        return vast;
    }

    [MethodImpl(Inline)]
    void SetUpEdge(int index, ref long x, ref long y, long across, long down)
    {
        long atCorner = (across + (down > 0 ? 1 : 0) < 1 ? -1 : 0) - (across * x + down * y);
        // A value that no scan can bring to zero is brought in to where it still has that sign throughout.
        long mostRise = Reach * ((across & ~(across >> 63)) + (down & ~(down >> 63)));
        long mostFall = mostRise - Reach * (across + down);
        var numbers = MemoryMarshal.Cast<EdgeValues, int>(starts.Span(0, starts.Length));
        for (int sample = 0; sample < Offsets.Length; sample++)
        {
            long start = atCorner + across * Offsets[sample].X + down * Offsets[sample].Y >> StepBits;
            numbers[3 * Count * sample + index] = (int)Branchless.Clamp(start, -mostRise - 1, mostFall);
        }

        x += down;
        y -= across;
    }

    struct Shared
    {
        public SampleBoxes Boxes;
        public EdgeValues Across, Down;
        public Floats X, Y;
    }
}

/// <summary>Where a sample lies in its pixel, in steps of the grid.</summary>
[method: MethodImpl(Inline)]
readonly struct SampleOffset(int x, int y)
{
    public readonly int X = x, Y = y;

    /// <summary>The same, ready to be added to floats.</summary>
    public readonly float Right = x, Down = y;
}

using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;
using static Pure.Pipeline.ScreenVertex;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>An edge function in each lane, as whole numbers. It is negative outside.</summary>
readonly struct SteppedEdge
{
    /// <summary>Its value at one sample, and its change to the next sample to the right and below.</summary>
    public readonly Ints Start, Across, Down;

    /// <summary>From the edge's ends as seen from that sample.</summary>
    [MethodImpl(Inline)]
    public SteppedEdge(Ints fromX, Ints fromY, Ints toX, Ints toY)
    {
        var dx = toX - fromX;
        var dy = toY - fromY;

        // A left edge runs up and a top edge runs right. The others do not own the samples that lie on them.
        var disowns = dy + (dx > 0) > -1;
        Start = dy * fromX - dx * fromY + disowns;
        Across = -dy << StepBits;
        Down = dx << StepBits;
    }

    /// <summary>One lane's function along a row of samples.</summary>
    [MethodImpl(Inline)]
    public Ints Row(int lane, Ints columns) => columns * Across.At(lane) + Start.At(lane);
}

/// <summary>
/// A pack's triangles as seen from the first sample of their boxes. A small one's edge functions fit in 32 bits, so
/// they are set up for all lanes at once and then only added to. They find what a <see cref="TriangleColumn"/> finds.
/// </summary>
readonly struct SmallTriangles
{
    /// <summary>Products of two such lengths leave room for the samples that a scan tests beyond a box.</summary>
    const int LongestSide = 64 * StepsPerPixel;

    public readonly SteppedEdge AB, BC, CA;

    /// <summary>Where that sample lies from the first corner.</summary>
    public readonly Floats X, Y;

    [MethodImpl(Inline)]
    public SmallTriangles(in TrianglePack p, in SampleBoxes boxes)
    {
        Ints ax = (p.A.X - boxes.X).ToInts(), bx = (p.B.X - boxes.X).ToInts(), cx = (p.C.X - boxes.X).ToInts();
        Ints ay = (p.A.Y - boxes.Y).ToInts(), by = (p.B.Y - boxes.Y).ToInts(), cy = (p.C.Y - boxes.Y).ToInts();
        AB = new(ax, ay, bx, by);
        BC = new(bx, by, cx, cy);
        CA = new(cx, cy, ax, ay);
        X = boxes.X - p.A.X;
        Y = boxes.Y - p.A.Y;
    }

    /// <summary>A bit for each triangle that is small enough.</summary>
    [MethodImpl(Inline)]
    public static int Among(in TrianglePack pack)
    {
        var size = pack.Max - pack.Min;
        return (size.X.AtLeast(size.Y) < LongestSide).Bits();
    }
}

/// <summary>A row of samples, one to a lane, that walks down one of some <see cref="SmallTriangles"/>.</summary>
struct SteppedRow
{
    /// <summary>So far outside an edge that no walk gets in.</summary>
    const int Outside = int.MinValue / 2;

    readonly Ints abDown, bcDown, caDown;
    readonly Floats slopeY, nearnessAtStart, farthest, nearest;
    Ints ab, bc, ca;
    Floats y;

    /// <summary>Starts at the top of the box, in the given columns of it.</summary>
    [MethodImpl(Inline)]
    public SteppedRow(in TrianglePack p, in SmallTriangles small, int lane, Ints columns, int lastColumn)
    {
        ab = (columns > lastColumn).Select(Of(Outside), small.AB.Row(lane, columns));
        bc = small.BC.Row(lane, columns);
        ca = small.CA.Row(lane, columns);
        abDown = Of(small.AB.Down.At(lane));
        bcDown = Of(small.BC.Down.At(lane));
        caDown = Of(small.CA.Down.At(lane));
        y = Of(small.Y.At(lane));
        slopeY = Of(p.SlopeY.At(lane));
        farthest = Of(p.Farthest.At(lane));
        nearest = Of(p.Nearest.At(lane));
        var x = MulAdd(columns.ToFloats(), StepsPerPixel, small.X.At(lane));
        nearnessAtStart = MulAdd(x, p.SlopeX.At(lane), p.A.Z.At(lane));
    }

    public readonly Ints Covered { [MethodImpl(Inline)] get => (ab | bc | ca) > -1; }

    public readonly Floats Nearness
    {
        [MethodImpl(Inline)]
        get => MulAdd(slopeY, y, nearnessAtStart).AtLeast(farthest).AtMost(nearest);
    }

    [MethodImpl(Inline)]
    public void StepDown() => (ab, bc, ca, y) = (ab + abDown, bc + bcDown, ca + caDown, y + StepsPerPixel);
}

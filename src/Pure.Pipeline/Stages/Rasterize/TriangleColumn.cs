using Pure.Pipeline.Internal.Stages.Project;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// The exact test of which side of an edge a sample lies on, for one x in each lane and any y.
/// </summary>
/// <remarks>
/// The edge function dx · (y − y₀) − dy · (x − x₀) is a whole number of up to 49 bits, yet floats decide its sign
/// exactly. A fused multiply-add splits the second product into a rounded part and its error. Taking the rounded part
/// from the first product is exact wherever the result is small enough for that error to matter.
/// </remarks>
readonly struct EdgeColumn
{
    readonly Floats startY, dx, rounded, threshold;

    [MethodImpl(Inline)]
    public EdgeColumn(Floats fromX, Floats fromY, Floats toX, Floats toY, Floats x)
    {
        var dy = toY - fromY;
        var offset = x - fromX;
        startY = fromY;
        dx = toX - fromX;
        rounded = -(dy * offset);

        // A left edge runs up and a top edge runs right. They own their samples: E ≥ 0 is E > −1.
        var owns = dy < (dx > 0).Keep(Floats.One);
        threshold = MulAdd(dy, offset, rounded) - owns.Keep(Floats.One);
    }

    [MethodImpl(Inline)]
    public Ints Admits(Floats y) => MulAdd(dx, y - startY, rounded) > threshold;
}

/// <summary>A triangle's three edges and its plane, for one x in each lane and any y.</summary>
readonly struct TriangleColumn
{
    readonly EdgeColumn ab, bc, ca;
    readonly Floats startY, slopeY, nearnessAtStart, farthest, nearest;

    /// <summary>Every lane has the triangle of one lane of the pack.</summary>
    [MethodImpl(Inline)]
    public TriangleColumn(in TrianglePack p, int lane, Floats x)
    {
        Floats ax = Of(p.A.X.At(lane)), bx = Of(p.B.X.At(lane)), cx = Of(p.C.X.At(lane));
        Floats ay = Of(p.A.Y.At(lane)), by = Of(p.B.Y.At(lane)), cy = Of(p.C.Y.At(lane));
        ab = new(ax, ay, bx, by, x);
        bc = new(bx, by, cx, cy, x);
        ca = new(cx, cy, ax, ay, x);
        startY = ay;
        slopeY = Of(p.SlopeY.At(lane));
        farthest = Of(p.Farthest.At(lane));
        nearest = Of(p.Nearest.At(lane));
        nearnessAtStart = MulAdd(x - ax, p.SlopeX.At(lane), p.A.Z.At(lane));
    }

    [MethodImpl(Inline)]
    public Ints Covers(Floats y) => ab.Admits(y) & bc.Admits(y) & ca.Admits(y);

    /// <summary>Kept within the corners' range, which a sliver's steep plane could leave by rounding.</summary>
    [MethodImpl(Inline)]
    public Floats NearnessAt(Floats y) => MulAdd(slopeY, y - startY, nearnessAtStart).AtLeast(farthest).AtMost(nearest);
}

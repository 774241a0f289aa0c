using System.Numerics;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>For each lane, a place in a square table whose first and last entries lie at 0 and 1.</summary>
readonly struct GridTaps
{
    readonly Ints index, side;
    readonly Floats across, down;

    [MethodImpl(Inline)]
    public GridTaps(Floats u, Floats v, Floats sides)
    {
        var (x, y) = (u.Clamped(0, 1) * (sides - 1), v.Clamped(0, 1) * (sides - 1));
        var (column, row) = (x.Floor().AtMost(sides - 2), y.Floor().AtMost(sides - 2));
        (index, side, across, down) = (Lanes.MulAdd(row, sides, column).ToInts(), sides.ToInts(), x - column, y - row);
    }

    [MethodImpl(Inline)]
    public Vector4 Fetch(Vector4[] table, int lane)
    {
        var (top, bottom) = (index.At(lane), index.At(lane) + side.At(lane));
        return Lerp(
            Lerp(table[top], table[top + 1], across.At(lane)),
            Lerp(table[bottom], table[bottom + 1], across.At(lane)),
            down.At(lane));
    }

    [MethodImpl(Inline)]
    public static Vector4 Lerp(Vector4 a, Vector4 b, float t) => Vector4.FusedMultiplyAdd(b - a, new(t), a);
}

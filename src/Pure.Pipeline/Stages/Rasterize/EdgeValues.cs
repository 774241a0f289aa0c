using System.Numerics;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>A number for each of a triangle's edges, with a triangle in each lane.</summary>
struct EdgeValues
{
    public Ints AB, BC, CA;

    /// <summary>A mask of where any is negative.</summary>
    public readonly Ints Outside { [MethodImpl(Inline)] get => (AB | BC | CA) >> 31; }

    [MethodImpl(Inline)]
    public static EdgeValues operator +(in EdgeValues a, in EdgeValues b) =>
        new() { AB = a.AB + b.AB, BC = a.BC + b.BC, CA = a.CA + b.CA };

    [MethodImpl(Inline)]
    public static EdgeValues operator *(in EdgeValues a, Ints k) =>
        new() { AB = a.AB * k, BC = a.BC * k, CA = a.CA * k };

    [MethodImpl(Inline)]
    public static EdgeValues operator &(in EdgeValues a, Ints mask) =>
        new() { AB = a.AB & mask, BC = a.BC & mask, CA = a.CA & mask };

    [MethodImpl(Inline)]
    public static EdgeValues operator >>(in EdgeValues a, int bits) =>
        new() { AB = a.AB >> bits, BC = a.BC >> bits, CA = a.CA >> bits };

    [MethodImpl(Inline)]
    public readonly EdgeValues AtLeast(in EdgeValues b) =>
        new() { AB = Vector.Max(AB, b.AB), BC = Vector.Max(BC, b.BC), CA = Vector.Max(CA, b.CA) };

    /// <summary>One lane's values in every lane.</summary>
    [MethodImpl(Inline)]
    public readonly EdgeValues At(int lane) =>
        new() { AB = Of(AB.At(lane)), BC = Of(BC.At(lane)), CA = Of(CA.At(lane)) };
}

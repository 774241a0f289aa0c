using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pure.Pipeline;

/// <summary>Four linear channels of 16 bits, which become one short vector in two instructions.</summary>
readonly record struct Texel(ulong Bits)
{
    public const float Full = ushort.MaxValue;

    /// <summary>The channels, from 0 to <see cref="Full"/>.</summary>
    [MethodImpl(Inline)]
    public Vector4 Channels() =>
        Vector128.ConvertToSingle(
            Vector128.WidenLower(Vector128.CreateScalarUnsafe(Bits).AsUInt16()).AsInt32()).AsVector4();

    [MethodImpl(Inline)]
    public static Texel Nearest(Vector4 channels)
    {
        var whole = Vector128.ConvertToInt32Native((channels + new Vector4(0.5f)).AsVector128()).AsUInt32();
        return new(Vector128.Narrow(whole, whole).AsUInt64().ToScalar());
    }

    /// <summary>Four neighbouring numbers of an array as one short vector.</summary>
    [MethodImpl(Inline)]
    public static Vector4 Four(float[] values, int index) =>
        MemoryMarshal.Cast<float, Vector4>(values.AsSpan(index, 4))[0];

    /// <summary>The weights where the values are less than both bounds, and zero elsewhere.</summary>
    [MethodImpl(Inline)]
    public static Vector4 WhereLess(Vector4 values, Vector4 bound, Vector4 otherBound, Vector4 weights) =>
        Vector4.LessThan(values, bound) & Vector4.LessThan(values, otherBound) & weights;
}

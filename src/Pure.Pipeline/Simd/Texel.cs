using System.Numerics;
using System.Runtime.Intrinsics;
using Pure.Pipeline.Internal.Solids.Curves;

namespace Pure.Pipeline.Internal.Simd;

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
}

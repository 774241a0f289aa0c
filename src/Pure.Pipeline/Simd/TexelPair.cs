using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Pure.Pipeline;

/// <summary>The channels of a texel and of its right neighbour, which one instruction loads.</summary>
[method: MethodImpl(Inline)]
readonly struct TexelPair(Vector256<float> channels)
{
    readonly Vector256<float> channels = channels;

    [MethodImpl(Inline)]
    public static TexelPair At(Texel[] texels, int index)
    {
        _ = texels[index + 1];
        var narrow = Unsafe.ReadUnaligned<Vector128<ushort>>(ref Unsafe.As<Texel, byte>(ref texels[index]));
        return new(Vector256.ConvertToSingle(
            Avx2.IsSupported ? Avx2.ConvertToVector256Int32(narrow) : Vector256.WidenLower(narrow.ToVector256()).AsInt32()));
    }

    [MethodImpl(Inline)]
    public TexelPair Lerp(TexelPair other, float t) =>
        new(Vector256.FusedMultiplyAdd(other.channels - channels, Vector256.Create(t), channels));

    /// <summary>The channels a share of the way from the left texel to the right.</summary>
    [MethodImpl(Inline)]
    public Vector4 Between(float t) => Vector128
        .FusedMultiplyAdd(channels.GetUpper() - channels.GetLower(), Vector128.Create(t), channels.GetLower())
        .AsVector4();
}

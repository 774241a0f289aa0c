using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>A tent-shaped filter over 8 × 8 depths, with a row in each vector whatever the number of lanes.</summary>
static class Tent
{
    /// <summary>How many depths it reaches each way.</summary>
    public const int Reach = 4;

    /// <summary>The weighted share of the depths that are less than both a point's and its plane's.</summary>
    /// <param name="depths">The rows, from the first depth that counts.</param>
    /// <param name="stride">The distance from one row to the next.</param>
    /// <param name="fraction">How far the point lies past the fourth column and the fourth row.</param>
    /// <param name="depth">The point's depth.</param>
    /// <param name="slope">How its plane's depth changes across and down.</param>
    [MethodImpl(Inline)]
    public static float ShareNearer(
        ReadOnlySpan<float> depths, int stride, (float X, float Y) fraction, float depth, (float X, float Y) slope)
    {
        ref float row = ref MemoryMarshal.GetReference(depths[..((2 * Reach - 1) * stride + 2 * Reach)]);
        var across = Vector256.Create(-3f, -2, -1, 0, 1, 2, 3, 4) - Vector256.Create(fraction.X);
        var down = Vector256.Create(1 - Reach - fraction.Y);
        var (point, reach, sum) = (Vector256.Create(depth), Vector256.Create<float>(Reach), Vector256<float>.Zero);
        var (level, rise) = (point + across * slope.X, Vector256.Create(slope.Y));
        for (int i = 0; i < 2 * Reach; i++, down += Vector256<float>.One)
        {
            var seen = Vector256.LoadUnsafe(ref row, (nuint)(i * stride));
            var isNearer = Vector256.LessThan(seen, point) & Vector256.LessThan(seen, level + down * rise);
            sum += isNearer & (reach - Vector256.Abs(down));
        }

        sum *= reach - Vector256.Abs(across);
        Vector4 four = (sum.GetLower() + sum.GetUpper()).AsVector4();
        return (four.X + four.Y + (four.Z + four.W)) / (Reach * Reach * Reach * Reach);
    }
}

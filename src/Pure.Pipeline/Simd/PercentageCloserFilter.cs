using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// Softens a shadow by comparing first and averaging afterwards (Reeves, Salesin and Cook 1987). The weights make a
/// tent over 8 × 8 depths, with a row in each vector whatever the number of lanes.
/// </summary>
static class PercentageCloserFilter
{
    /// <summary>How many depths it reaches each way.</summary>
    public const int Radius = 4;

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
        ref float row = ref MemoryMarshal.GetReference(depths[..((2 * Radius - 1) * stride + 2 * Radius)]);
        var across = Vector256.Create(-3f, -2, -1, 0, 1, 2, 3, 4) - Vector256.Create(fraction.X);
        var down = Vector256.Create(1 - Radius - fraction.Y);
        var point = Vector256.Create(depth);
        var radius = Vector256.Create<float>(Radius);
        var level = point + across * slope.X;
        var rise = Vector256.Create(slope.Y);
        var sum = Vector256<float>.Zero;
        for (int i = 0; i < 2 * Radius; i++, down += Vector256<float>.One)
        {
            var seen = Vector256.LoadUnsafe(ref row, (nuint)(i * stride));
            var isNearer = Vector256.LessThan(seen, point) & Vector256.LessThan(seen, level + down * rise);
            sum += isNearer & (radius - Vector256.Abs(down));
        }

        sum *= radius - Vector256.Abs(across);
        Vector4 four = (sum.GetLower() + sum.GetUpper()).AsVector4();
        return (four.X + four.Y + (four.Z + four.W)) / (Radius * Radius * Radius * Radius);
    }
}

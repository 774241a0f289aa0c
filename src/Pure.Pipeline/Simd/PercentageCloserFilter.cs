using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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
        ref float first = ref MemoryMarshal.GetReference(depths[..((2 * Radius - 1) * stride + 2 * Radius)]);
        var across = Vector256.Create(-3f, -2, -1, 0, 1, 2, 3, 4) - Vector256.Create(fraction.X);
        var point = Vector256.Create(depth);
        var rise = Vector256.Create(slope.Y);
        var down = Vector256.Create(fraction.Y);
        var level = Vector256.FusedMultiplyAdd(across, Vector256.Create(slope.X), point) - down * rise;

        // The tent's weights are 1 − f, 2 − f, 3 − f, 4 − f above the point and 3 + f, 2 + f, 1 + f, f below it.
        var rows = new Rows(ref first, (nuint)stride, point, level, rise);
        Vector256<float> a = rows.Nearer(0), b = rows.Nearer(1), c = rows.Nearer(2), d = rows.Nearer(3);
        Vector256<float> e = rows.Nearer(4), f = rows.Nearer(5), g = rows.Nearer(6), h = rows.Nearer(7);
        if ((a | b | c | d | e | f | g | h).ExtractMostSignificantBits() == 0)
            return 0;

        // A mask is −1 as a whole number, so these count up to 16 and are exact.
        Vector256<int> upper = a.AsInt32() + b.AsInt32() + c.AsInt32() + d.AsInt32();
        Vector256<int> lower = e.AsInt32() + f.AsInt32() + g.AsInt32() + h.AsInt32();
        var whole = a.AsInt32() + g.AsInt32() + ((b.AsInt32() + f.AsInt32()) << 1)
            + (c.AsInt32() + e.AsInt32()) * 3 + (d.AsInt32() << 2);
        var columns = Vector256.FusedMultiplyAdd(
            Vector256.ConvertToSingle(upper - lower), down, Vector256.ConvertToSingle(-whole));
        var sum = columns * (Vector256.Create<float>(Radius) - Vector256.Abs(across));
        Vector4 four = (sum.GetLower() + sum.GetUpper()).AsVector4();
        return (four.X + four.Y + (four.Z + four.W)) * (1f / (Radius * Radius * Radius * Radius));
    }

    readonly ref struct Rows(
        ref float start, nuint stride, Vector256<float> point, Vector256<float> level, Vector256<float> rise)
    {
        readonly ref float first = ref start;

        [MethodImpl(Inline)]
        public Vector256<float> Nearer(uint row)
        {
            var plane = Vector256.FusedMultiplyAdd(Vector256.Create(row + 1f - Radius), rise, level);
            var bound = Avx.IsSupported
                ? Avx.Min(plane, point)
                : Vector256.ConditionalSelect(Vector256.LessThan(plane, point), plane, point);
            return Vector256.LessThan(Vector256.LoadUnsafe(ref first, row * stride), bound);
        }
    }
}

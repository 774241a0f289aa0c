using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Row = System.Runtime.Intrinsics.Vector256<float>;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// JPEG's discrete cosine transform of 8 × 8 samples (ITU-T T.81, A.3.3), split into its even and odd halves. A row is
/// eight lanes on every machine. Coefficients are stored column by column, which saves one of two transpositions.
/// </summary>
static class Dct
{
    public const int Side = 8, Size = Side * Side;

    // Cn is cos(nπ / 16) / 2.
    const float C1 = 0.49039264f, C2 = 0.46193977f, C3 = 0.41573481f, C4 = 0.35355339f;
    const float C5 = 0.27778512f, C6 = 0.19134172f, C7 = 0.09754516f;

    /// <summary>Turns a block's coefficients, each times its step, into bytes in rows a stride apart.</summary>
    [MethodImpl(Kernel)]
    public static void Inverse(
        ReadOnlySpan<short> coefficients, ReadOnlySpan<float> steps, Span<byte> samples, int stride)
    {
        var whole = MemoryMarshal.Cast<short, Vector128<short>>(coefficients[..Size]);
        var scale = MemoryMarshal.Cast<float, Row>(steps[..Size]);
        var block = new Block(
            Widen(whole[0]) * scale[0], Widen(whole[1]) * scale[1], Widen(whole[2]) * scale[2],
            Widen(whole[3]) * scale[3], Widen(whole[4]) * scale[4], Widen(whole[5]) * scale[5],
            Widen(whole[6]) * scale[6], Widen(whole[7]) * scale[7]);
        block = Synthesize(Transposed(Synthesize(block)));
        Store(block.R0, block.R1, samples, stride);
        Store(block.R2, block.R3, samples[(2 * stride)..], stride);
        Store(block.R4, block.R5, samples[(4 * stride)..], stride);
        Store(block.R6, block.R7, samples[(6 * stride)..], stride);
    }

    /// <summary>The same for a block that has only its first coefficient, which is eight times its mean.</summary>
    [MethodImpl(Inline)]
    public static void InverseOfFlat(float coefficient, Span<byte> samples, int stride)
    {
        const ulong EachByte = 0x0101_0101_0101_0101;
        ulong row = (byte)float.ClampNative(coefficient / Side + 128.5f, 0, 255) * EachByte;
        for (int y = 0; y < Side; y++)
            MemoryMarshal.Write(samples[(y * stride)..], row);
    }

    /// <summary>Turns samples about zero, in rows a stride apart, into coefficients, each over its step.</summary>
    [MethodImpl(Kernel)]
    public static void Forward(ReadOnlySpan<float> samples, int stride, ReadOnlySpan<float> steps, Span<int> whole)
    {
        static Row At(ReadOnlySpan<float> values, int index) => Vector256.Create(values[index..]);
        var block = new Block(
            At(samples, 0), At(samples, stride), At(samples, 2 * stride), At(samples, 3 * stride),
            At(samples, 4 * stride), At(samples, 5 * stride), At(samples, 6 * stride), At(samples, 7 * stride));
        block = Analyze(Transposed(Analyze(block)));
        ReadOnlySpan<Row> rows = [block.R0, block.R1, block.R2, block.R3, block.R4, block.R5, block.R6, block.R7];
        for (int row = 0; row < Side; row++)
        {
            var rounded = Vector256.Round(rows[row] / At(steps, row * Side));
            Vector256.ConvertToInt32Native(rounded).CopyTo(whole[(row * Side)..]);
        }
    }

    [MethodImpl(Inline)]
    static Block Synthesize(Block x)
    {
        var sum = (x.R0 + x.R4) * C4;
        var difference = (x.R0 - x.R4) * C4;
        var outer = Mix(x.R2, C2, x.R6 * C6);
        var inner = Mix(x.R2, C6, x.R6 * -C2);
        var (odd0, odd1, odd2, odd3) = OddHalf(x.R1, x.R3, x.R5, x.R7);
        return new(
            sum + outer + odd0, difference + inner + odd1, difference - inner + odd2, sum - outer + odd3,
            sum - outer - odd3, difference - inner - odd2, difference + inner - odd1, sum + outer - odd0);
    }

    [MethodImpl(Inline)]
    static Block Analyze(Block x)
    {
        var ends = x.R0 + x.R7 + (x.R3 + x.R4);
        var middles = x.R1 + x.R6 + (x.R2 + x.R5);
        var outer = x.R0 + x.R7 - (x.R3 + x.R4);
        var inner = x.R1 + x.R6 - (x.R2 + x.R5);
        var (odd0, odd1, odd2, odd3) = OddHalf(x.R0 - x.R7, x.R1 - x.R6, x.R2 - x.R5, x.R3 - x.R4);
        return new(
            (ends + middles) * C4, odd0, Mix(outer, C2, inner * C6), odd1,
            (ends - middles) * C4, odd2, Mix(outer, C6, inner * -C2), odd3);
    }

    /// <summary>The matrix is symmetric, so it serves both directions.</summary>
    [MethodImpl(Inline)]
    static (Row, Row, Row, Row) OddHalf(Row a, Row b, Row c, Row d) => (
        Mix(a, C1, Mix(b, C3, Mix(c, C5, d * C7))),
        Mix(a, C3, Mix(b, -C7, Mix(c, -C1, d * -C5))),
        Mix(a, C5, Mix(b, -C1, Mix(c, C7, d * C3))),
        Mix(a, C7, Mix(b, -C5, Mix(c, C3, d * -C1))));

    [MethodImpl(Inline)]
    static Row Mix(Row row, float factor, Row rest) => Vector256.FusedMultiplyAdd(row, Vector256.Create(factor), rest);

    [MethodImpl(Inline)]
    static Row Widen(Vector128<short> values) =>
        Vector256.ConvertToSingle(Vector256.WidenLower(values.ToVector256Unsafe()));

    [MethodImpl(Inline)]
    static void Store(Row upper, Row lower, Span<byte> samples, int stride)
    {
        var first = Levels(upper);
        var second = Levels(lower);
        var both = Sse2.IsSupported
            ? Sse2.PackUnsignedSaturate(
                Sse2.PackSignedSaturate(first.GetLower(), first.GetUpper()),
                Sse2.PackSignedSaturate(second.GetLower(), second.GetUpper()))
            : Vector128.Narrow(
                Vector128.Narrow(first.GetLower(), first.GetUpper()),
                Vector128.Narrow(second.GetLower(), second.GetUpper())).AsByte();
        MemoryMarshal.Write(samples, both.AsUInt64()[0]);
        MemoryMarshal.Write(samples[stride..], both.AsUInt64()[1]);
    }

    /// <summary>Samples about zero as the nearest whole numbers from 0 to 255.</summary>
    [MethodImpl(Inline)]
    static Vector256<int> Levels(Row row) => Vector256.ConvertToInt32Native(
        Vector256.ClampNative(row + Vector256.Create(128.5f), Row.Zero, Vector256.Create(255f)));

    [MethodImpl(Inline)]
    static Block Transposed(Block x)
    {
        if (!Avx.IsSupported)
            return TransposedOneByOne(x);
        var (a0, a1, a2, a3) = TransposedHalves(x.R0, x.R1, x.R2, x.R3);
        var (b0, b1, b2, b3) = TransposedHalves(x.R4, x.R5, x.R6, x.R7);
        const byte Lowers = 0x20, Uppers = 0x31;
        return new(
            Avx.Permute2x128(a0, b0, Lowers), Avx.Permute2x128(a1, b1, Lowers), Avx.Permute2x128(a2, b2, Lowers),
            Avx.Permute2x128(a3, b3, Lowers), Avx.Permute2x128(a0, b0, Uppers), Avx.Permute2x128(a1, b1, Uppers),
            Avx.Permute2x128(a2, b2, Uppers), Avx.Permute2x128(a3, b3, Uppers));
    }

    /// <summary>Transposes the left 4 × 4 values of four rows, and the right ones.</summary>
    [MethodImpl(Inline)]
    public static (Row, Row, Row, Row) TransposedHalves(Row a, Row b, Row c, Row d)
    {
        var lowAC = Avx.UnpackLow(a, c);
        var lowBD = Avx.UnpackLow(b, d);
        var highAC = Avx.UnpackHigh(a, c);
        var highBD = Avx.UnpackHigh(b, d);
        return (
            Avx.UnpackLow(lowAC, lowBD), Avx.UnpackHigh(lowAC, lowBD),
            Avx.UnpackLow(highAC, highBD), Avx.UnpackHigh(highAC, highBD));
    }

    static Block TransposedOneByOne(Block x)
    {
        var values = MemoryMarshal.Cast<Block, float>(new Span<Block>(ref x));
        for (int row = 1; row < Side; row++)
        {
            for (int column = 0; column < row; column++)
            {
                float below = values[row * Side + column];
                values[row * Side + column] = values[column * Side + row];
                values[column * Side + row] = below;
            }
        }

        return x;
    }

    [method: MethodImpl(Inline)]
    readonly struct Block(Row r0, Row r1, Row r2, Row r3, Row r4, Row r5, Row r6, Row r7)
    {
        public readonly Row R0 = r0, R1 = r1, R2 = r2, R3 = r3, R4 = r4, R5 = r5, R6 = r6, R7 = r7;
    }
}

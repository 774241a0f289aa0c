using Pure.Pipeline.Internal.Film;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// The default picture's pixels: the mean of four samples, each of an opaque surface or of a plain background. It gives
/// the bits that <see cref="SampleShader"/> gives in general, with no loop over the samples.
/// </summary>
static class MeanOfFour
{
    /// <summary>Fills a row of pixels from the samples that start at an index.</summary>
    [MethodImpl(Kernel), SkipLocalsInit]
    public static void Fill(Span<int> row, int index, SampleColors solids, Background backdrop, Rgba background)
    {
        var slots = solids.Slots;
        var colors = solids.Colors.Rgb;
        var behind = backdrop.Colors;
        var blank = Of(Unsafe.BitCast<Rgba, int>(background));
        for (int x = 0; x < row.Length; x += Count, index += Count)
        {
            Ints a = slots.Load(index), b = slots.Load(index + PlaneSize);
            Ints c = slots.Load(index + 2 * PlaneSize), d = slots.Load(index + 3 * PlaneSize);
            Ints word;
            if ((a & b & c & d).Bits() == All)
                word = blank;
            else if ((a | b | c | d).Bits() != 0)
                word = AtOutline(slots.From(index), colors.From(index), behind);
            else if ((a ^ b | a ^ c | a ^ d) == Ints.Zero)
                word = PixelFilter.Encode(colors[index], Of(byte.MaxValue));
            else
                word = PixelFilter.Encode(Sum(a, b, c, d, colors.From(index)) * Of(0.25f), Of(byte.MaxValue));
            word.CopyTo(row[x..]);
        }
    }

    /// <summary>Only the earliest sample of each triangle has its colour.</summary>
    [MethodImpl(Inline)]
    static Vectors Sum(Ints a, Ints b, Ints c, Ints d, ScratchVectors colors)
    {
        var first = colors[0];
        var second = Vectors.Select(b.Is(a), first, colors[PlaneSize]);
        var third = Vectors.Select(c.Is(a), first, Vectors.Select(c.Is(b), second, colors[2 * PlaneSize]));
        var fourth = Vectors.Select(d.Is(c), third, colors[3 * PlaneSize]);
        return first + second + third + Vectors.Select(d.Is(a), first, Vectors.Select(d.Is(b), second, fourth));
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    static Ints AtOutline(Scratch<int> slots, ScratchVectors colors, ColorPlanes behind)
    {
        var alpha = Floats.Zero;
        for (int index = 0; index < 4 * PlaneSize; index += PlaneSize)
        {
            var isBlank = slots.Load(index) < 0;
            colors.Store(index, Vectors.Select(isBlank, behind.Rgb[0], colors[index]));
            alpha += isBlank.Select(behind.Alpha.Load(0), Floats.One);
        }

        var light = Sum(
            slots.Load(0), slots.Load(PlaneSize), slots.Load(2 * PlaneSize), slots.Load(3 * PlaneSize), colors);
        return PixelFilter.Encode(new WeightedSum(light, alpha, Of(4f)));
    }
}

using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Scenes.Textures;

/// <summary>
/// Makes a mip level from the one before, which has the given size. Each texel is the mean light of the area that it
/// covers: two texels along an even side, and parts of three along an odd one.
/// </summary>
readonly struct Halving(int width, int height, bool isColor)
{
    /// <summary>The finer texels must be followed by so many more, of any value.</summary>
    public const int Slack = 2 * Most + 2;

    /// <summary>The finer texels that those of an area are made of.</summary>
    public PixelRect Under(PixelRect area) =>
        new(2 * area.X, 2 * area.Y, 2 * area.Width - 2 + Taps(width), 2 * area.Height - 2 + Taps(height));

    /// <summary>Fills the rows of an area, a stride apart, from the texels <see cref="Under"/> it.</summary>
    public void Fill(PixelRect area, ReadOnlySpan<int> finer, Span<int> texels, int stride)
    {
        int finerStride = Under(area).Width;
        for (int y = 0; y < area.Height; y++)
        {
            var from = finer[(2 * y * finerStride)..];
            var row = texels.Slice(y * stride, area.Width);
            if (width % 2 != 0 || height % 2 != 0)
                FillUnevenly(from, finerStride, area.X, area.Y + y, row);
            else if (isColor)
                AverageColors(from, finerStride, row);
            else
                AverageNumbers(from, finerStride, row);
        }
    }

    static int Taps(int side) => Math.Min(side, 2 + side % 2);

    /// <summary>How much of a texel each of the three from twice its index on makes up.</summary>
    [MethodImpl(Inline)]
    static Floats Share(int side, Floats index, int tap) => Taps(side) < 3
        ? Of(1f / Taps(side))
        : (tap == 0 ? side / 2 - index : tap == 1 ? Of((float)(side / 2)) : index + 1) / side;

    [MethodImpl(Inline)]
    static Floats MeanLight(Texels four, int channel) => 0.25f * (
        TexelFormat.Decode(four.UpperLeft, channel, true) + TexelFormat.Decode(four.UpperRight, channel, true)
        + (TexelFormat.Decode(four.LowerLeft, channel, true) + TexelFormat.Decode(four.LowerRight, channel, true)));

    [MethodImpl(Kernel), SkipLocalsInit]
    static Ints MeanColor(in Texels four)
    {
        Span<Floats> light = [default, default, default];
        for (int channel = 0; channel < 3; channel++)
            light[channel] = MeanLight(four, channel);
        return TexelFormat.Encode(new(light[0], light[1], light[2]), isColor: true);
    }

    [MethodImpl(Inline)]
    static Texels SquaresAt(ReadOnlySpan<int> finer, int finerStride, int x)
    {
        var (upperLeft, upperRight) = ByteLanes.Deal(finer, 2 * x);
        var (lowerLeft, lowerRight) = ByteLanes.Deal(finer, finerStride + 2 * x);
        return new(upperLeft, upperRight, lowerLeft, lowerRight);
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    static void AverageColors(ReadOnlySpan<int> finer, int finerStride, Span<int> row)
    {
        for (int x = 0; x < row.Length; x += Count)
        {
            var four = SquaresAt(finer, finerStride, x);
            (four.IsFlat ? four.UpperLeft : MeanColor(four)).StoreUpTo(row[x..]);
        }
    }

    [MethodImpl(Kernel), SkipLocalsInit]
    static void AverageNumbers(ReadOnlySpan<int> finer, int finerStride, Span<int> row)
    {
        for (int x = 0; x < row.Length; x += Count)
        {
            var four = SquaresAt(finer, finerStride, x);
            TexelFormat.Mean(four.UpperLeft, four.UpperRight, four.LowerLeft, four.LowerRight).StoreUpTo(row[x..]);
        }
    }

    [MethodImpl(Kernel)]
    void FillUnevenly(ReadOnlySpan<int> finer, int finerStride, int left, int y, Span<int> row)
    {
        for (int x = 0; x < row.Length; x += Count)
        {
            var sum = default(Vectors);
            for (int down = 0; down < Taps(height); down++)
            {
                for (int across = 0; across < Taps(width); across++)
                {
                    var texels = ByteLanes.Deal(finer, down * finerStride + 2 * x + across).Even;
                    var share = Share(width, Floats.Indices + (left + x), across) * Share(height, Of((float)y), down);
                    sum = sum.Plus(TexelFormat.Decode(texels, isColor), share);
                }
            }

            TexelFormat.Encode(sum, isColor).StoreUpTo(row[x..]);
        }
    }
}

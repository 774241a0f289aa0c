using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Pictures;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Film;

/// <summary>Weighs premultiplied samples into pixels, and writes those as sRGB with straight alpha.</summary>
static class PixelFilter
{
    /// <summary>Fills some pixels of a tile, which is given from the first of them on.</summary>
    [MethodImpl(Kernel)]
    public static void Develop(SamplePlanes planes, ColorPlanes colors, PixelRect area, Span<Rgba> pixels)
    {
        var words = MemoryMarshal.Cast<Rgba, int>(pixels);
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x += Count)
                Encode(SumAt(planes, colors, area.X + x, area.Y + y)).CopyTo(words[(y * TileGrid.Side + x)..]);
        }
    }

    /// <summary>The same in linear light, with no rounding.</summary>
    public static void Develop(SamplePlanes planes, ColorPlanes colors, PixelRect area, Span<Color> pixels)
    {
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x += Count)
            {
                var sum = SumAt(planes, colors, area.X + x, area.Y + y);
                var light = Vectors.Select(sum.Alpha > 0, sum.Light * (1 / sum.Alpha), default);
                var alpha = (sum.Alpha / sum.Weight).Clamped(0, 1);
                for (int lane = 0; lane < Count; lane++)
                    pixels[y * TileGrid.Side + x + lane] = Color.Of(light.At(lane), alpha.At(lane));
            }
        }
    }

    /// <summary>Packs weighted sums as pixels.</summary>
    [MethodImpl(Inline)]
    public static Ints Encode(in WeightedSum sum)
    {
        var opacity = MulAdd((sum.Alpha / sum.Weight).Clamped(0, 1), 255, 0.5f).ToInts();
        if (opacity == Ints.Zero)
            return opacity;
        return Encode((sum.Light * (1 / sum.Alpha)).Saturated(), opacity) & opacity > 0;
    }

    /// <summary>Packs the four bytes of an <see cref="Rgba"/> in each lane, with red lowest.</summary>
    [MethodImpl(Inline)]
    public static Ints Encode(Vectors color, Ints opacity) => Srgb.Encode(color) | opacity << 24;

    /// <summary>The samples that make up a pixel, and each of those to its right.</summary>
    [MethodImpl(Inline)]
    static WeightedSum SumAt(SamplePlanes planes, ColorPlanes colors, int x, int y)
    {
        if (!planes.Layout.IsPlainMean)
            return Weigh(planes, colors, x, y);
        int pixel = planes.IndexOf(x, y, 0);
        int end = planes.Layout.Count * SamplePlanes.PlaneSize;
        var light = colors.Rgb[pixel];
        var alpha = colors.Alpha.Load(pixel);
        for (int index = pixel + SamplePlanes.PlaneSize; index < end; index += SamplePlanes.PlaneSize)
        {
            light += colors.Rgb[index];
            alpha += colors.Alpha.Load(index);
        }

        return new(light, alpha, Of((float)planes.Layout.Count));
    }

    /// <summary>Sums all samples within the filter's radius that lie within the picture.</summary>
    [MethodImpl(Kernel)]
    static WeightedSum Weigh(SamplePlanes planes, ColorPlanes colors, int x, int y)
    {
        var layout = planes.Layout;
        var area = planes.Area;
        var padded = colors.WithMargin;
        int radius = layout.FilterRadius;
        var light = default(Vectors);
        Floats alpha = Floats.Zero, total = Floats.Zero;
        for (int row = Math.Max(area.Y, y - radius); row <= Math.Min(area.Bottom - 1, y + radius); row++)
        {
            for (int column = x - radius; column <= x + radius; column++)
            {
                var exists = Ints.Indices > area.X - 1 - column & Ints.Indices < area.Right - column;
                for (int sample = 0; sample < layout.Count; sample++)
                {
                    // A pixel's own samples always count a little, so that the total is never zero.
                    float least = column == x && row == y ? 1e-9f : 0;
                    var weight = exists.Keep(Weight(layout, column, row, sample, column - x, row - y) + least);
                    int index = ColorPlanes.Margin + planes.IndexOf(column, row, sample);
                    light = light.Plus(Vectors.Select(exists, padded.Rgb[index], default), weight);
                    alpha = MulAdd(exists.Keep(padded.Alpha.Load(index)), weight, alpha);
                    total += weight;
                }
            }
        }

        return new(light, alpha, total);
    }

    [MethodImpl(Inline)]
    static Floats Weight(SampleLayout layout, int column, int row, int sample, int right, int down)
    {
        if (layout.Filter == SampleFilter.Voronoi)
            return layout.CellAreas(column, row, sample);

        // From the pixel's centre, in radii of the filter.
        var offsets = layout.Offsets(column, row, sample);
        float overRadius = (float)(2 / layout.FilterWidth);
        var dx = MulAdd(offsets.X, 1f / SampleLayout.Steps, right - 0.5f) * overRadius;
        var dy = MulAdd(offsets.Y, 1f / SampleLayout.Steps, down - 0.5f) * overRadius;
        var square = dx * dx + dy * dy;
        const float ThreeSigmasInDoublings = -4.5f * 1.442695f;
        return layout.Filter switch
        {
            SampleFilter.Cone => (1 - square.Sqrt()).AtLeast(0),
            SampleFilter.Gaussian => (square < 1).Keep((square * ThreeSigmasInDoublings).Exp2()),
            _ => (~(dx.AtMost(dy) < -1) & dx.AtLeast(dy) < 1).Keep(Floats.One),
        };
    }
}

/// <summary>For a pixel in each lane, the sums of its samples' premultiplied colours, alphas and weights.</summary>
[method: MethodImpl(Inline)]
readonly struct WeightedSum(Vectors light, Floats alpha, Floats weight)
{
    public readonly Vectors Light = light;
    public readonly Floats Alpha = alpha, Weight = weight;
}

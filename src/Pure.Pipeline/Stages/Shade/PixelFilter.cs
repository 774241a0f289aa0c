using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Weighs premultiplied samples into pixels, and writes those as sRGB with straight alpha.</summary>
static class PixelFilter
{
    [MethodImpl(Kernel)]
    public static void Apply(TileSamples tile, ColorPlanes colors, PixelRect area, Span<Rgba> pixels)
    {
        var words = MemoryMarshal.Cast<Rgba, int>(pixels);
        var (count, isPlain) = (tile.Layout.Count, tile.Layout.IsPlainMean);
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0, pixel = tile.PlaceOf(area.X, area.Y + y, 0); x < area.Width; x += Count, pixel += Count)
            {
                if (!isPlain)
                {
                    Weigh(tile, colors, area.X + x, area.Y + y).CopyTo(words[(y * TileGrid.Side + x)..]);
                    continue;
                }

                var (light, alpha) = (colors.Rgb[pixel], colors.Alpha.Load(pixel));
                for (int place = pixel; (place += TileSamples.PlaneSize) < count * TileSamples.PlaneSize;)
                    (light, alpha) = (light + colors.Rgb[place], alpha + colors.Alpha.Load(place));
                Encode(light, alpha, Of((float)count)).CopyTo(words[(y * TileGrid.Side + x)..]);
            }
        }
    }

    /// <summary>Packs the weighted sums of premultiplied colours as pixels.</summary>
    [MethodImpl(Inline)]
    public static Ints Encode(Vectors light, Floats alpha, Floats weight)
    {
        var opacity = MulAdd((alpha / weight).Clamped(0, 1), 255, 0.5f).ToInts();
        if (opacity == Ints.Zero)
            return opacity;
        return Encode((light * (1 / alpha)).Saturated(), opacity) & opacity > 0;
    }

    [MethodImpl(Inline)]
    public static Ints Encode(Vectors color, Ints opacity) =>
        Srgb.Encode(color.X) | Srgb.Encode(color.Y) << 8 | Srgb.Encode(color.Z) << 16 | opacity << 24;

    /// <summary>A pixel and those to its right, from all samples in reach that lie within the picture.</summary>
    [MethodImpl(Kernel)]
    static Ints Weigh(TileSamples tile, ColorPlanes colors, int x, int y)
    {
        var (layout, area, reach, padded) = (tile.Layout, tile.Area, tile.Layout.FilterReach, colors.WithMargin);
        var (light, alpha, total) = (default(Vectors), Floats.Zero, Floats.Zero);
        for (int row = Math.Max(area.Y, y - reach); row <= Math.Min(area.Bottom - 1, y + reach); row++)
        {
            for (int column = x - reach; column <= x + reach; column++)
            {
                var exists = Ints.Indices > area.X - 1 - column & Ints.Indices < area.Right - column;
                for (int sample = 0; sample < layout.Count; sample++)
                {
                    // A pixel's own samples always count a little, so that the total is never zero.
                    float least = column == x && row == y ? 1e-9f : 0;
                    var weight = exists.Keep(Weight(layout, column, row, sample, column - x, row - y) + least);
                    int place = ColorPlanes.Margin + tile.PlaceOf(column, row, sample);
                    light = light.Plus(Vectors.Select(exists, padded.Rgb[place], default), weight);
                    (alpha, total) = (MulAdd(exists.Keep(padded.Alpha.Load(place)), weight, alpha), total + weight);
                }
            }
        }

        return Encode(light, alpha, total);
    }

    [MethodImpl(Inline)]
    static Floats Weight(SampleLayout layout, int column, int row, int sample, int right, int down)
    {
        if (layout.Filter == SampleFilter.Voronoi)
            return layout.CellAreas(column, row, sample);

        // From the pixel's centre, in radii of the filter.
        var (offsets, overRadius) = (layout.Offsets(column, row, sample), (float)(2 / layout.FilterWidth));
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

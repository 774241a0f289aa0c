using System.Numerics;

namespace Pure.Pipeline.Internal.Shading.Lights;

/// <summary>
/// Takes the sun, or any one small and dominant source, out of a panorama. As a directional light it gives the same
/// light, but with a sharp highlight and a shadow, which no blurred image can.
/// </summary>
static class Sunlight
{
    /// <summary>A sun lies within this many degrees of the brightest pixel.</summary>
    const int Radius = 5;

    /// <summary>It is this many times as bright as the mean, and gives at least this share of all light.</summary>
    const float Glare = 20, LeastShare = 0.1f;

    /// <summary>In a panorama with fewer rows, a single pixel is too large to be a sun.</summary>
    const int FewestRows = 64;

    /// <summary>The direction in which the centre of a cell of a panorama lies.</summary>
    public static Vec3 DirectionOf(int column, int row, int columns, int rows)
    {
        var (radius, y) = Portable.SinCos(180 * (row + 0.5) / rows);
        var (z, x) = Portable.SinCos(360 * ((column + 0.5) / columns - 0.5));
        return new(radius * x, y, radius * z);
    }

    [MethodImpl(Kernel)]
    public static (DirectionalLight? Sun, EnvironmentMap Remainder) Split(EnvironmentMap map)
    {
        var (width, height, pixels) = (map.Radiance.Width, map.Radiance.Height, map.Radiance.ToArray());
        double SolidAngle(int row) => Portable.Sin(180 * (row + 0.5) / height) * 2 * Math.PI * Math.PI / pixels.Length;
        var (total, brightest) = (0.0, 0);
        for (int row = 0, i = 0; row < height; row++)
        {
            for (double area = SolidAngle(row); i < (row + 1) * width; i++)
            {
                total += (pixels[i] = EnvironmentMap.Clean(pixels[i])).Luminance * area;
                brightest = pixels[i].Luminance > pixels[brightest].Luminance ? i : brightest;
            }
        }

        var peak = DirectionOf(brightest % width, brightest / width, width, height);
        var ceiling = Glare * total / (4 * Math.PI);
        var (light, from, within) = (default(Vec3), default(Vec3), Portable.Cos(Radius));
        for (int i = 0; i < pixels.Length; i++)
        {
            var way = pixels[i].Luminance > ceiling ? DirectionOf(i % width, i / width, width, height) : default;
            if (way.Dot(peak) < within)
                continue;
            var excess = pixels[i] * (1 - ceiling / pixels[i].Luminance);
            light = light + Vec3.From(excess.Rgb) * SolidAngle(i / width);
            from = from + way * (excess.Luminance * SolidAngle(i / width));
            pixels[i] = Color.Of(Vector3.Max(pixels[i].Rgb - excess.Rgb, default));
        }

        var sun = new DirectionalLight(from.Normalized(), Color.Of((light / Math.PI).ToVector3()));
        return height >= FewestRows && from.Length > LeastShare * total
            ? (sun, new(new PixelMap<Color>(width, height, pixels)))
            : (null, map);
    }
}

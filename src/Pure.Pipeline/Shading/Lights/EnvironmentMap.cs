using Pure.Pipeline.Internal.Shading.Lights;

namespace Pure.Pipeline;

/// <summary>
/// The light all around a scene, as a panorama: the direction (x, y, z) lies atan2(z, x) / 2π + ½ of the way across,
/// and +Y, which is turned to the scene's up, is the top row. It is prefiltered on first use, so keep it and reuse it.
/// </summary>
/// <remarks>A sun in the panorama, being small and dominant, casts a shadow as a directional light does.</remarks>
public sealed record EnvironmentMap(PixelMap<Color> Radiance)
{
    Memo<PrefilteredSky> prefiltered;

    /// <summary>The same light from every direction.</summary>
    public static EnvironmentMap Uniform(Color color) => new(new PixelMap<Color>(1, 1, [color]));

    /// <summary>The light that comes from a direction.</summary>
    public Color From(Vec3 direction)
    {
        var (width, height) = (Radiance.Width, Radiance.Height);
        double x = (Portable.Atan2(direction.Z, direction.X) / 360 + 1.5) * width - 0.5;
        double y = Math.Max(0, Portable.Acos(direction.Normalized().Y) / 180 * height - 0.5);
        Color Row(int row) =>
            Clean(Radiance[(int)x % width, row]).Lerp(Clean(Radiance[((int)x + 1) % width, row]), x - (int)x);
        return Row((int)y).Lerp(Row(Math.Min((int)y + 1, height - 1)), y - (int)y);
    }

    /// <summary>One infinite or undefined pixel would spoil every blurred one.</summary>
    internal static Color Clean(Color color)
    {
        static float Bounded(float value) => value > 0 ? Math.Min(value, 1e9f) : 0;
        return new(Bounded(color.R), Bounded(color.G), Bounded(color.B));
    }

    internal PrefilteredSky Prefiltered(Execution execution) =>
        prefiltered.Get(this, execution, static (map, execution) => new(map, execution));
}

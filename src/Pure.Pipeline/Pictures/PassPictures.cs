using System.Numerics;

namespace Pure.Pipeline;

/// <summary>Maps of values as pictures for looking at. In each, the background is transparent.</summary>
public static class PassPictures
{
    /// <summary>Depths as greys, from white for the nearest in the map to dark for the farthest.</summary>
    public static Picture ToPicture(this PixelMap<float> depths) => depths.ToPicture(Execution.Default);

    /// <inheritdoc cref="ToPicture(PixelMap{float})"/>
    public static Picture ToPicture(this PixelMap<float> depths, Execution execution)
    {
        var (nearest, farthest) = RangeOf(depths);

        // A wall that faces the viewer has no range but that of rounding, which is not to be blown up.
        float range = Math.Max(farthest - nearest, farthest / 1024);
        return Picture.Of(
            depths, depth => depth > 0 ? Opaque(new(1 - 0.85f * (depth - nearest) / range)) : default, execution);
    }

    /// <summary>Normals with each component's range from −1 to 1 spread over the codes of red, green or blue.</summary>
    public static Picture ToPicture(this PixelMap<Vector3> normals) => normals.ToPicture(Execution.Default);

    /// <inheritdoc cref="ToPicture(PixelMap{Vector3})"/>
    public static Picture ToPicture(this PixelMap<Vector3> normals, Execution execution) =>
        Picture.Of(normals, normal => normal == default ? default : Opaque((normal + Vector3.One) / 2), execution);

    /// <summary>IDs as colours, which differ for any two below 2²⁴.</summary>
    public static Picture ToPicture(this PixelMap<int> ids) => ids.ToPicture(Execution.Default);

    /// <inheritdoc cref="ToPicture(PixelMap{int})"/>
    public static Picture ToPicture(this PixelMap<int> ids, Execution execution) =>
        Picture.Of(ids, ColorOfId, execution);

    internal static Rgba ColorOfId(int id)
    {
        // Multiplying by an odd number permutes the 24-bit numbers, and sends neighbours far apart.
        const int Scatter = 0x4F9BD9;
        int rgb = unchecked(id * Scatter);
        return id == 0 ? default : new Rgba((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
    }

    static (float Nearest, float Farthest) RangeOf(PixelMap<float> depths)
    {
        float nearest = float.PositiveInfinity;
        float farthest = 0;
        var row = new float[depths.Width];
        for (int y = 0; y < depths.Height; y++)
        {
            depths.CopyRow(y, row);
            foreach (float depth in row)
            {
                if (!(depth > 0))
                    continue;
                nearest = Math.Min(nearest, depth);
                farthest = Math.Max(farthest, depth);
            }
        }

        return (nearest, farthest);
    }

    static Rgba Opaque(Vector3 levels)
    {
        var codes = Vector3.Round(Vector3.Clamp(levels, Vector3.Zero, Vector3.One) * 255);
        return new((byte)codes.X, (byte)codes.Y, (byte)codes.Z);
    }
}

using System.Numerics;

namespace Pure.Pipeline;

/// <summary>Maps of values as pictures for looking at. In each, the background is transparent.</summary>
public static class PassPictures
{
    /// <summary>Depths as greys, from white for the nearest in the map to dark for the farthest.</summary>
    public static Picture ToPicture(this PixelMap<float> depths)
    {
        var (nearest, farthest, row) = (float.PositiveInfinity, 0f, new float[depths.Width]);
        for (int y = 0; y < depths.Height; y++)
        {
            depths.CopyRow(y, row);
            foreach (float depth in row)
            {
                (nearest, farthest) = depth > 0
                    ? (Math.Min(nearest, depth), Math.Max(farthest, depth))
                    : (nearest, farthest);
            }
        }

        // A wall that faces the viewer has no range but that of rounding, which is not to be blown up.
        float range = Math.Max(farthest - nearest, farthest / 1024);
        return new(depths.Map(depth => depth > 0 ? Opaque(new(1 - 0.85f * (depth - nearest) / range)) : default));
    }

    /// <summary>Normals with each component's range from −1 to 1 spread over the codes of red, green or blue.</summary>
    public static Picture ToPicture(this PixelMap<Vector3> normals) =>
        new(normals.Map(normal => normal == default ? default : Opaque((normal + Vector3.One) / 2)));

    /// <summary>IDs as colours, which differ for any two below 2²⁴.</summary>
    public static Picture ToPicture(this PixelMap<int> ids) => new(ids.Map(id =>
    {
        // Multiplying by an odd number permutes the 24-bit numbers, and sends neighbours far apart.
        int bits = unchecked(id * 0x4F9BD9);
        return id == 0 ? default : new Rgba((byte)(bits >> 16), (byte)(bits >> 8), (byte)bits);
    }));

    static Rgba Opaque(Vector3 levels)
    {
        var codes = Vector3.Round(Vector3.Clamp(levels, Vector3.Zero, Vector3.One) * 255);
        return new((byte)codes.X, (byte)codes.Y, (byte)codes.Z);
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Makes one texture out of others, where a format has more of them than a material holds.</summary>
static class TextureBaking
{
    /// <summary>A new texture, counted against the limits and painted on all threads.</summary>
    public static Texture PaintTexture(this ReadContext context, int width, int height, Func<int, int, Rgba> pixelAt)
    {
        context.SpendTexturePixels((long)width * height);
        return new(Picture.Of(width, height, pixelAt, context.Execution));
    }

    /// <summary>What a map shows at a mesh's texture coordinates, in linear light.</summary>
    public static Color ColorAt(this TextureMap map, Vector2 place) =>
        Color.From(map.Sample(place, static pixel => pixel.ToColor().ToVector4()));

    /// <summary>The same, with the levels blended as the plain numbers that they are.</summary>
    public static Rgba PixelAt(this TextureMap map, Vector2 place)
    {
        var levels = map.Sample(place, static pixel => new(pixel.R, pixel.G, pixel.B, pixel.A)) + new Vector4(0.5f);
        return new((byte)levels.X, (byte)levels.Y, (byte)levels.Z, (byte)levels.W);
    }

    static Vector4 Sample(this TextureMap map, Vector2 place, Func<Rgba, Vector4> read)
    {
        var picture = map.Texture.Picture;
        var m = map.Transform;
        double x = ((double)place.X * m.M11 + (double)place.Y * m.M21 + m.M31) * picture.Width;
        double y = ((double)place.X * m.M12 + (double)place.Y * m.M22 + m.M32) * picture.Height;
        Vector4 Texel(double column, double row) =>
            read(picture[Wrap(column, picture.Width, map.WrapU), Wrap(row, picture.Height, map.WrapV)]);
        if (map.Filter == TextureFilter.Nearest || !double.IsFinite(x + y))
            return Texel(Math.Floor(x), Math.Floor(y));

        double left = Math.Floor(x - 0.5), top = Math.Floor(y - 0.5);
        static Vector4 Between(Vector4 a, Vector4 b, double share) => a + (b - a) * (float)share;
        Vector4 Row(double row) => Between(Texel(left, row), Texel(left + 1, row), x - 0.5 - left);
        return Between(Row(top), Row(top + 1), y - 0.5 - top);
    }

    static int Wrap(double texel, int count, TextureWrap wrap)
    {
        if (texel >= 0 && texel < count)
            return (int)texel;
        if (wrap == TextureWrap.Clamp || !double.IsFinite(texel))
            return texel > 0 ? count - 1 : 0;
        int inPair = (int)((texel % (2.0 * count) + 2.0 * count) % (2.0 * count));
        return inPair < count ? inPair : wrap == TextureWrap.Mirror ? 2 * count - 1 - inPair : inPair - count;
    }
}

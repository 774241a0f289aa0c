using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.ThreeMf;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>Turns the maps that MTL keeps apart into the ones that a <see cref="Material"/> has.</summary>
static class MtlTextures
{
    /// <summary>A step from black to white in a height map is this many texels high.</summary>
    const double BumpHeight = 4;

    static Rgba White => new(255, 255, 255);

    /// <summary>The colour map with the other's alpha, or with its brightness if it is opaque throughout.</summary>
    public static TextureMap WithOpacity(TextureMap? color, TextureMap opacity, ReadContext context)
    {
        bool hasAlpha = context.Remember("alpha", opacity.Texture, null, () => HasAlpha(opacity.Texture.Picture));
        return hasAlpha && ReferenceEquals(color?.Texture, opacity.Texture)
            ? color
            : Mix("opacity", color, opacity, context, (own, mask) => own with { A = hasAlpha ? mask.A : mask.G })!;
    }

    /// <summary>One map with roughness in its green and metalness in its blue.</summary>
    public static TextureMap? Packed(TextureMap? roughness, TextureMap? metal, ReadContext context) =>
        Mix("finish", roughness, metal, context, (rough, metallic) => new(255, rough.G, metallic.B));

    /// <summary>Both heights, which are grey, and normals, which are bluish, go by the name of bump map.</summary>
    public static TextureMap AsNormals(TextureMap bumps, ReadContext context)
    {
        var heights = bumps.Texture.Picture;
        int Height(int x, int y) =>
            heights[(x + heights.Width) % heights.Width, (y + heights.Height) % heights.Height].G;
        Rgba NormalAt(int x, int y)
        {
            static byte Level(double component) => (byte)Math.Round(127.5 + 127.5 * component);
            int left = Height(x - 1, y) - Height(x + 1, y), up = Height(x, y + 1) - Height(x, y - 1);
            var normal = new Vec3(left, up, 2 * 255 / BumpHeight).Normalized();
            return new(Level(normal.X), Level(normal.Y), Level(normal.Z));
        }

        return IsBluish(heights) ? bumps : bumps with
        {
            Texture = context.Remember("bumps", bumps.Texture, null,
                () => Paint(heights.Width, heights.Height, context, NormalAt)),
        };
    }

    static TextureMap? Mix(
        string purpose, TextureMap? first, TextureMap? second, ReadContext context, Func<Rgba, Rgba, Rgba> mix)
    {
        if ((first ?? second) is not { } placed)
            return null;
        var (a, b) = (first?.Texture.Picture, second?.Texture.Picture);
        int width = Math.Max(a?.Width ?? 1, b?.Width ?? 1), height = Math.Max(a?.Height ?? 1, b?.Height ?? 1);
        Rgba At(Picture? picture, int x, int y) =>
            picture?[(int)((long)x * picture.Width / width), (int)((long)y * picture.Height / height)] ?? White;
        return placed with
        {
            Texture = context.Remember(purpose, first?.Texture, second?.Texture,
                () => Paint(width, height, context, (x, y) => mix(At(a, x, y), At(b, x, y)))),
        };
    }

    static Texture Paint(int width, int height, ReadContext context, Func<int, int, Rgba> pixelAt)
    {
        context.SpendTexturePixels((long)width * height);
        return new(new Picture(new PixelMap<Rgba>(width, height, pixelAt)));
    }

    static bool HasAlpha(Picture picture)
    {
        var row = new Rgba[picture.Width];
        for (int y = 0; y < picture.Height; y++)
        {
            picture.Pixels.CopyRow(y, row);
            if (Array.Exists(row, pixel => pixel.A < 255))
                return true;
        }

        return false;
    }

    static bool IsBluish(Picture picture)
    {
        const int Steps = 16;
        int lead = 0;
        for (int i = 0; i < Steps * Steps; i++)
        {
            var pixel = picture[i % Steps * picture.Width / Steps, i / Steps * picture.Height / Steps];
            lead += pixel.B - (pixel.R + pixel.G) / 2;
        }

        return lead > 32 * Steps * Steps;
    }
}

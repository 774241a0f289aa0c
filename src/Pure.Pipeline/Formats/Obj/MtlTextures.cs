using System.Numerics;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>Turns the maps that MTL keeps apart into the ones that a <see cref="Material"/> has.</summary>
static class MtlTextures
{
    /// <summary>A step from black to white in a height map is this many texels high.</summary>
    const double BumpHeight = 4;

    const int LeastResampled = 256, MostResampled = 4096;

    static Rgba White => new(255, 255, 255);

    /// <summary>The colour map with the other's alpha, or with its brightness if it is opaque throughout.</summary>
    public static TextureMap WithOpacity(TextureMap? color, TextureMap opacity, ReadContext context)
    {
        bool hasAlpha = opacity.Texture.HasAlpha;
        return hasAlpha && ReferenceEquals(color?.Texture, opacity.Texture) && color == opacity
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
                () => context.PaintTexture(heights.Width, heights.Height, NormalAt)),
        };
    }

    /// <summary>Whether a colour map cuts out. One whose alpha is 0 throughout has none that is meant.</summary>
    public static bool CutsOut(TextureMap color, ReadContext context) =>
        color.Texture.HasAlpha && context.Remember("alpha", color.Texture, null, () => ShowsAny(color.Texture.Picture));

    static TextureMap? Mix(
        string purpose, TextureMap? first, TextureMap? second, ReadContext context, Func<Rgba, Rgba, Rgba> mix)
    {
        if ((first ?? second) is not { } lead)
            return null;
        TextureMap[] maps = [lead, second ?? lead];
        bool lieAlike = maps[1] with { Texture = lead.Texture } == lead;

        // Maps that lie alike are mixed texel for texel. Others are laid out in the mesh's own coordinates.
        var placed = lieAlike ? lead : lead with { Transform = Matrix3x2.Identity };
        int Side(Func<TextureMap, double> texels) =>
            (int)(lieAlike ? maps.Max(texels) : Math.Clamp(maps.Max(texels), LeastResampled, MostResampled));
        int width = Side(map => map.Texture.Width * (lieAlike ? 1 : Math.Abs(map.Transform.M11)));
        int height = Side(map => map.Texture.Height * (lieAlike ? 1 : Math.Abs(map.Transform.M22)));
        Rgba At(TextureMap? map, int x, int y) => map?.Texture.Picture is not { } picture ? White
            : lieAlike ? picture[(int)((long)x * picture.Width / width), (int)((long)y * picture.Height / height)]
            : map.PixelAt(new((x + 0.5f) / width, (y + 0.5f) / height));
        string placing = lieAlike ? "" : string.Concat(maps.Select(map => (map.Transform, map.WrapU)));
        return placed with
        {
            Texture = context.Remember(purpose + placing, first?.Texture, second?.Texture,
                () => context.PaintTexture(width, height, (x, y) => mix(At(first, x, y), At(second, x, y)))),
        };
    }

    static bool ShowsAny(Picture picture)
    {
        var row = new Rgba[picture.Width];
        for (int y = 0; y < picture.Height; y++)
        {
            picture.Pixels.CopyRow(y, row);
            if (Array.Exists(row, pixel => pixel.A > 0))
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

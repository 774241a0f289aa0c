namespace Pure.Figures;

/// <summary>Arranges pictures for a page.</summary>
static class Layout
{
    const int Gap = 12;

    /// <summary>Pictures of one size side by side, with clear gaps.</summary>
    public static Picture Row(params IEnumerable<Picture> pictures)
    {
        Picture[] all = [.. pictures];
        int pitch = all[0].Width + Gap;
        return new(new PixelMap<Rgba>(all.Length * pitch - Gap, all[0].Height, (x, y) =>
            x % pitch < all[0].Width ? all[x / pitch][x % pitch, y] : default));
    }

    /// <summary>Each pixel as a square, so that it can be seen.</summary>
    public static Picture Enlarged(this Picture picture, int times) =>
        new(new PixelMap<Rgba>(picture.Width * times, picture.Height * times, (x, y) => picture[x / times, y / times]));
}

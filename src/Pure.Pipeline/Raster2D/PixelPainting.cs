namespace Pure.Pipeline;

/// <summary>
/// Puts what the 2D algorithms return on a copy of a picture, blending in linear light. Pixels off the picture are
/// dropped. So are those for whose column and row a mask, if there is one, says no: that is clipping while drawing.
/// </summary>
public static class PixelPainting
{
    /// <summary>The picture with whole pixels painted.</summary>
    public static Picture Paint(
        this Picture picture, IEnumerable<Pixel> pixels, Color color, Func<int, int, bool>? mask = null) =>
        picture.Paint(pixels.Select(pixel => new CoveredPixel(pixel, 1)), color, mask);

    /// <summary>The picture with runs of pixels painted.</summary>
    public static Picture Paint(
        this Picture picture, IEnumerable<PixelRun> runs, Color color, Func<int, int, bool>? mask = null) =>
        picture.Paint(
            from run in runs
            where run.Y >= 0 && run.Y < picture.Height
            from pixel in new PixelRun(run.Y, Math.Max(run.First, 0), Math.Min(run.Last, picture.Width - 1)).Pixels()
            select pixel,
            color,
            mask);

    /// <summary>
    /// The picture with pixels painted as far as they are covered. Of repeats, the most covered counts.
    /// </summary>
    public static Picture Paint(
        this Picture picture, IEnumerable<CoveredPixel> pixels, Color color, Func<int, int, bool>? mask = null)
    {
        var area = new PixelRect(0, 0, picture.Width, picture.Height);
        var coverage = new float[area.Width * area.Height];
        foreach (var ((x, y), share) in pixels)
        {
            if (area.Contains(x, y) && share > coverage[y * area.Width + x] && (mask is null || mask(x, y)))
                coverage[y * area.Width + x] = (float)Math.Min(share, 1);
        }

        var painted = picture.Pixels.ToArray();
        for (int pixel = 0; pixel < painted.Length; pixel++)
            painted[pixel] = Blend(painted[pixel], color, color.A * coverage[pixel]);
        return new(area.Width, area.Height, painted);
    }

    static Rgba Blend(Rgba under, Color paint, float opacity)
    {
        if (opacity <= 0)
            return under;
        float alpha = opacity + under.A / 255f * (1 - opacity);
        return (under.ToColor().Lerp(paint, opacity / alpha) with { A = alpha }).ToRgba();
    }
}

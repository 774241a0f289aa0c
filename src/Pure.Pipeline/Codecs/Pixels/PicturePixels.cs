namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>The pixels of a picture that is already in memory.</summary>
sealed class PicturePixels(Picture picture) : PixelSource(picture.Width, picture.Height)
{
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        for (int row = 0; row < area.Height; row++)
            picture.Pixels.CopyRun(area.X, area.Y + row, pixels.Slice(row * stride, area.Width));
    }

    public override Picture ToPicture() => picture;
}

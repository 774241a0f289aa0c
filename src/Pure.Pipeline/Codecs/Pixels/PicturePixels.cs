namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>The pixels of a picture that is already in memory.</summary>
sealed class PicturePixels(Picture picture) : PixelSource(picture.Width, picture.Height)
{
    public override void Read(PixelRect area, Span<Rgba> pixels, int stride)
    {
        for (int row = 0; row < area.Height; row++)
        {
            for (int x = 0; x < area.Width; x++) pixels[row * stride + x] = picture[area.X + x, area.Y + row];
        }
    }

    public override Picture ToPicture() => picture;
}

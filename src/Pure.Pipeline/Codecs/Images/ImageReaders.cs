using Pure.Pipeline.Internal.Codecs.Gif;
using Pure.Pipeline.Internal.Codecs.GpuTextures;
using Pure.Pipeline.Internal.Codecs.Jpeg;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Pure.Pipeline.Internal.Codecs.Png;
using Pure.Pipeline.Internal.Codecs.Tiff;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>Recognises an image by its content, since models often give a wrong name or media type.</summary>
static class ImageReaders
{
    /// <summary>A reader for an image whose size is within the limits.</summary>
    public static IImageReader Open(ReadOnlyMemory<byte> file, Limits limits)
    {
        IImageReader reader = file.Span switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new PngReader(file),
            [0xFF, 0xD8, ..] => new JpegReader(file),
            [0xAB, (byte)'K', (byte)'T', (byte)'X', ..] => new KtxReader(file),
            [(byte)'D', (byte)'D', (byte)'S', (byte)' ', ..] => new DdsReader(file),
            [(byte)'G', (byte)'I', (byte)'F', (byte)'8', ..] => new GifReader(file),
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => new TiffReader(file),
            [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..] => new ImageSharpReader(file, ImageSharpReader.WebP),
            [(byte)'B', (byte)'M', ..] => new ImageSharpReader(file, ImageSharpReader.Bmp),
            [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, ..] => new ImageSharpReader(file, ImageSharpReader.Tga),
            _ => throw new InvalidDataException("not a PNG, JPEG, KTX2, DDS, TIFF, GIF, WebP, BMP or TGA image"),
        };
        if (reader is not { Width: > 0, Height: > 0 })
            throw ImageFault.Damaged("it has no size");
        limits.CheckImage(reader.Width, reader.Height);
        return reader;
    }
}

using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>
/// The only user of ImageSharp. Crafted images are a known danger, so it has just five decoders, skips metadata, and
/// learns an image's size before it decodes. A bad image throws <see cref="InvalidDataException"/>.
/// </summary>
static class ImageCodecs
{
    static readonly Configuration Setup = new(
        new PngConfigurationModule(), new JpegConfigurationModule(), new BmpConfigurationModule(),
        new WebpConfigurationModule(), new TgaConfigurationModule());

    /// <summary>The number of pixels in an image that is within the limits.</summary>
    public static long Measure(ReadOnlyMemory<byte> bytes, Limits limits)
    {
        ImageChecks.CheckLength(bytes.Span);
        var info = Guarded(bytes, (decoder, stream) => ((IImageInfoDetector)decoder).Identify(Setup, stream, default));
        if (info is not { Width: > 0, Height: > 0 })
            throw new InvalidDataException("the image is damaged: it has no size");
        limits.CheckImage(info.Width, info.Height);
        ImageChecks.CheckTables(bytes.Span, info.Width, info.Height);
        return (long)info.Width * info.Height;
    }

    /// <summary>Decodes an image that has passed <see cref="Measure"/>.</summary>
    public static Picture Decode(ReadOnlyMemory<byte> bytes)
    {
        using var image = Guarded(bytes, (decoder, stream) => decoder.Decode<Rgba32>(Setup, stream, default));
        return new(PixelRows.Collect<Rgba>(image.Width, image.Height, (y, row) => RowOf(image, y).CopyTo(row)));
    }

    static Span<Rgba> RowOf(Image<Rgba32> image, int y) =>
        MemoryMarshal.Cast<Rgba32, Rgba>(image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan(y));

    static T Guarded<T>(ReadOnlyMemory<byte> bytes, Func<IImageDecoder, Stream, T> work)
    {
        var decoder = DecoderFor(bytes.Span);
        var array = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : bytes.ToArray();
        try
        {
            return work(decoder, new MemoryStream(array.Array!, array.Offset, array.Count, writable: false));
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // On damaged input the decoders throw exceptions of every kind.
            string detail = failure is ImageFormatException ? $": {failure.Message}" : "";
            throw new InvalidDataException($"the image is damaged{detail}", failure);
        }
    }

    static IImageDecoder DecoderFor(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => new PngDecoder { IgnoreMetadata = true },
        [0xFF, 0xD8, ..] => new JpegDecoder { IgnoreMetadata = true },
        [(byte)'B', (byte)'M', ..] => new BmpDecoder(),
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', ..] => new WebpDecoder { IgnoreMetadata = true },
        [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, ..] => new TgaDecoder(),
        _ => throw new InvalidDataException("not a PNG, JPEG, WebP, BMP or TGA image"),
    };
}

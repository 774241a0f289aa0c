using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Tga;
using SixLabors.ImageSharp.Formats.Webp;
using SixLabors.ImageSharp.PixelFormats;

namespace Pure.Pipeline.Internal.Codecs.Images;

/// <summary>
/// Reads WebP, BMP and TGA, as the only user of ImageSharp. A host may lack that package or replace it with a version
/// that our calls do not fit. So its types appear only in <see cref="Calls"/>, which is not loaded until it is needed.
/// </summary>
sealed class ImageSharpReader : IImageReader
{
    public const string WebP = "WebP", Bmp = "BMP", Tga = "TGA";

    const int FittingVersion = 2;

    readonly ArraySegment<byte> file;
    readonly string format;

    public ImageSharpReader(ReadOnlyMemory<byte> bytes, string format)
    {
        file = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : bytes.ToArray();
        this.format = format;
        RequirePackage();
        ImageChecks.CheckLength(file);
        var size = Guarded(stream => Calls.Measure(format, stream));
        Width = size.Width;
        Height = size.Height;
    }

    public int Width { get; }

    public int Height { get; }

    public PixelSource[] Read(CancellationToken cancellation)
    {
        ImageChecks.CheckTables(file, Width, Height);
        return [Guarded(stream => Calls.Decode(format, stream, cancellation))];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    static int? PackageVersion() => typeof(Image).Assembly.GetName().Version?.Major;

    void RequirePackage()
    {
        string needs = $"reading {format} needs version {FittingVersion} of SixLabors.ImageSharp";
        try
        {
            if (PackageVersion() is { } version and not FittingVersion)
                throw new InvalidDataException($"{needs}, and this application has version {version}");
        }
        catch (Exception failure) when (failure is IOException or TypeLoadException or BadImageFormatException)
        {
            throw new InvalidDataException($"{needs}, which this application lacks", failure);
        }
    }

    T Guarded<T>(Func<Stream, T> work)
    {
        try
        {
            return work(new MemoryStream(file.Array!, file.Offset, file.Count, writable: false));
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or OperationCanceledException))
        {
            // On damaged input the decoders throw exceptions of every kind.
            string detail = failure is ImageFormatException ? $": {failure.Message}" : "";
            throw new InvalidDataException($"the image is damaged{detail}", failure);
        }
    }

    /// <summary>Crafted images are a known danger, so there are just three decoders, and metadata is skipped.</summary>
    static class Calls
    {
        static readonly Configuration Setup =
            new(new BmpConfigurationModule(), new WebpConfigurationModule(), new TgaConfigurationModule());

        public static (int Width, int Height) Measure(string format, Stream stream) =>
            ((IImageInfoDetector)DecoderFor(format)).Identify(Setup, stream, default) is { } info
                ? (info.Width, info.Height)
                : default;

        public static PackedPixels Decode(string format, Stream stream, CancellationToken cancellation)
        {
            using var image = DecoderFor(format).Decode<Rgba32>(Setup, stream, cancellation);
            var pixels = new PackedPixels(image.Width, image.Height, channels: 4);
            for (int y = 0; y < image.Height; y++)
            {
                var row = image.Frames.RootFrame.PixelBuffer.DangerousGetRowSpan(y);
                MemoryMarshal.Cast<Rgba32, Rgba>(row).CopyTo(pixels.RgbaRow(y));
            }

            return pixels;
        }

        static IImageDecoder DecoderFor(string format) => format switch
        {
            WebP => new WebpDecoder { IgnoreMetadata = true },
            Bmp => new BmpDecoder(),
            _ => new TgaDecoder(),
        };
    }
}

using System.Numerics;
using Pure.Pipeline.Internal.Codecs.Gif;
using Pure.Pipeline.Internal.Codecs.Jpeg;
using Pure.Pipeline.Internal.Codecs.Pixels;
using Pure.Pipeline.Internal.Codecs.Png;
using Pure.Pipeline.Internal.Codecs.Values;
using Pure.Pipeline.Internal.Codecs.WebP;

namespace Pure.Pipeline.Internal.Formats.Images;

/// <summary>
/// Chooses an encoder. Each is a pure function that yields a file's bytes part by part and knows no stream, so the
/// same encoder serves synchronous and asynchronous writing.
/// </summary>
static class ImageEncoding
{
    public static IEnumerable<byte[]> Of(Picture picture, ImageFormat format, Execution execution) => format switch
    {
        ImageFormat.Png => PngWriter.Encode(picture, execution),
        ImageFormat.Jpeg => JpegWriter.Encode(picture, execution),
        ImageFormat.WebP => WebPWriter.Encode(picture, execution),
        ImageFormat.Gif => GifWriter.Encode([picture], framesPerSecond: 25, execution.Cancellation),
        _ => throw new ArgumentException("A picture is written as PNG, JPEG, WebP or GIF."),
    };

    public static IEnumerable<byte[]> Of<T>(PixelMap<T> map, ImageFormat format, Execution execution)
        where T : unmanaged, IEquatable<T> => (map, format) switch
        {
            (PixelMap<Rgba> pixels, _) => Of(new Picture(pixels), format, execution),
            (PixelMap<ushort> levels, ImageFormat.Png) => PngWriter.Encode(levels, execution),
            (PixelMap<ushort>, ImageFormat.Npy) => NpyWriter.Encode(map, execution),
            (PixelMap<ushort>, _) => throw new ArgumentException("A map of 16-bit numbers is written as PNG or NPY."),
            (PixelMap<int> ids, ImageFormat.Pfm) => Values(Convert(ids, id => (float)id, execution), format, execution),
            (PixelMap<Color> light, ImageFormat.Exr) => Values(
                Convert(light, color => color * color.A, execution), format, execution),
            (PixelMap<Color> light, _) => Values(
                Convert(light, color => color.Rgb * color.A, execution), format, execution),
            (PixelMap<float> or PixelMap<Vector3> or PixelMap<int>, _) => Values(map, format, execution),
            _ => throw new ArgumentException($"No format holds a map of {typeof(T).Name}."),
        };

    public static void WriteTo(this IEnumerable<byte[]> parts, Stream stream)
    {
        foreach (byte[] part in parts)
            stream.Write(part);
    }

    public static async Task WriteToAsync(this IEnumerable<byte[]> parts, Stream stream, CancellationToken cancellation)
    {
        foreach (byte[] part in parts)
            await stream.WriteAsync(part, cancellation).ConfigureAwait(false);
    }

    static IEnumerable<byte[]> Values<T>(PixelMap<T> map, ImageFormat format, Execution execution)
        where T : unmanaged, IEquatable<T> => format switch
        {
            ImageFormat.Pfm => PfmFile.Encode(map, execution),
            ImageFormat.Npy => NpyWriter.Encode(map, execution),
            ImageFormat.Exr => ExrWriter.Encode(map, execution),
            _ => throw new ArgumentException("A map of values is written as PFM, NPY or OpenEXR."),
        };

    static PixelMap<TResult> Convert<T, TResult>(PixelMap<T> map, Func<T, TResult> convert, Execution execution)
        where T : unmanaged, IEquatable<T> where TResult : unmanaged, IEquatable<TResult>
    {
        var row = new T[map.Width];
        return PixelRows.Collect<TResult>(map.Width, map.Height, (y, converted) =>
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            map.CopyRow(y, row);
            for (int x = 0; x < row.Length; x++)
                converted[x] = convert(row[x]);
        });
    }
}

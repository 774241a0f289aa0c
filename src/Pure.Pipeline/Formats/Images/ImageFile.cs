using System.Numerics;
using LanguageExt;
using Pure.Pipeline.Internal.Codecs.Gif;
using Pure.Pipeline.Internal.Codecs.Images;
using Pure.Pipeline.Internal.Codecs.Values;
using Pure.Pipeline.Internal.Formats.Images;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline;

/// <summary>
/// Reads and writes pictures and maps of values. <c>Save</c> takes the format from the path's extension, and its file
/// appears whole or not at all. <c>Write</c> throws <see cref="ArgumentException"/> if the format does not fit.
/// </summary>
public static class ImageFile
{
    /// <summary>The format that a path, an extension or a name such as <c>jpg</c> stands for, in any case.</summary>
    public static Option<ImageFormat> FormatOf(string name) =>
        Named(name) is { } format ? format : default(Option<ImageFormat>);

    /// <summary>Saves a picture as PNG, JPEG, WebP or GIF.</summary>
    public static Fin<Unit> Save(this Picture picture, string path, Execution? execution = null) =>
        Save(path, (stream, format) => picture.Write(stream, format, execution));

    /// <summary>Saves a map, such as one of depths, as PFM, NPY or OpenEXR.</summary>
    public static Fin<Unit> Save(this PixelMap<float> map, string path) => map.Save(path, Execution.Default);

    /// <summary>Saves a map, such as one of normals, as PFM, NPY or OpenEXR.</summary>
    public static Fin<Unit> Save(this PixelMap<Vector3> map, string path) => map.Save(path, Execution.Default);

    /// <summary>Saves a map, such as one of IDs, as NPY, OpenEXR or PFM, which is exact up to 2²⁴.</summary>
    public static Fin<Unit> Save(this PixelMap<int> map, string path) => map.Save(path, Execution.Default);

    /// <summary>Saves a map in any format that <see cref="Write{T}"/> has for it.</summary>
    public static Fin<Unit> Save<T>(this PixelMap<T> map, string path, Execution? execution = null)
        where T : unmanaged, IEquatable<T> =>
        Save(path, (stream, format) => map.Write(stream, format, execution));

    /// <summary>Saves frames of one size as a GIF that loops. Only one frame is held at a time.</summary>
    public static Fin<Unit> SaveGif(IEnumerable<Picture> frames, string path, double framesPerSecond = 25) =>
        SaveGif(frames, path, framesPerSecond, Execution.Default);

    /// <summary>Saves frames as a GIF, with a way to cancel.</summary>
    public static Fin<Unit> SaveGif(
        IEnumerable<Picture> frames, string path, double framesPerSecond, Execution execution) =>
        AtomicFile.Save(path, stream => WriteGif(frames, stream, framesPerSecond, execution));

    /// <summary>The bytes of a picture's file.</summary>
    public static byte[] Encode(this Picture picture, ImageFormat format = ImageFormat.Png, Execution? execution = null)
    {
        var stream = new MemoryStream();
        picture.Write(stream, format, execution);
        return stream.ToArray();
    }

    /// <summary>Writes a picture as PNG, JPEG, WebP or GIF.</summary>
    public static void Write(this Picture picture, Stream stream, ImageFormat format, Execution? execution = null) =>
        ImageEncoding.Of(picture, format, execution ?? Execution.Default).WriteTo(stream);

    /// <summary>Writes a map as PFM, NPY or OpenEXR.</summary>
    public static void Write(this PixelMap<float> map, Stream stream, ImageFormat format) =>
        map.Write(stream, format, Execution.Default);

    /// <summary>Writes a map as PFM, NPY or OpenEXR.</summary>
    public static void Write(this PixelMap<Vector3> map, Stream stream, ImageFormat format) =>
        map.Write(stream, format, Execution.Default);

    /// <summary>Writes a map as NPY, OpenEXR or PFM, which is exact up to 2²⁴.</summary>
    public static void Write(this PixelMap<int> map, Stream stream, ImageFormat format) =>
        map.Write(stream, format, Execution.Default);

    /// <summary>
    /// Writes a map of <see cref="float"/>, <see cref="Vector3"/>, <see cref="int"/> or <see cref="Color"/> as PFM, NPY
    /// or OpenEXR, or one of <see cref="ushort"/> as 16-bit grey PNG or NPY. Colours are multiplied by their alpha.
    /// </summary>
    public static void Write<T>(this PixelMap<T> map, Stream stream, ImageFormat format, Execution? execution = null)
        where T : unmanaged, IEquatable<T> =>
        ImageEncoding.Of(map, format, execution ?? Execution.Default).WriteTo(stream);

    /// <summary>Writes frames of one size as a GIF that loops, at up to 50 frames a second.</summary>
    public static void WriteGif(IEnumerable<Picture> frames, Stream stream, double framesPerSecond = 25) =>
        WriteGif(frames, stream, framesPerSecond, Execution.Default);

    /// <summary>Writes frames as a GIF, with a way to cancel.</summary>
    public static void WriteGif(
        IEnumerable<Picture> frames, Stream stream, double framesPerSecond, Execution execution) =>
        GifWriter.Encode(frames, framesPerSecond, execution.Cancellation).WriteTo(stream);

    /// <summary>Writes a picture with asynchronous calls alone, as a web server's response needs.</summary>
    public static Task WriteAsync(
        this Picture picture, Stream stream, ImageFormat format = ImageFormat.Png,
        CancellationToken cancellation = default) =>
        picture.WriteAsync(stream, format, new Execution { Cancellation = cancellation });

    /// <summary>Writes a picture with asynchronous calls alone, and encodes it on the given threads.</summary>
    public static Task WriteAsync(this Picture picture, Stream stream, ImageFormat format, Execution execution) =>
        ImageEncoding.Of(picture, format, execution).WriteToAsync(stream, execution.Cancellation);

    /// <summary>Does as <see cref="Write{T}"/> with asynchronous calls alone.</summary>
    public static Task WriteAsync<T>(
        this PixelMap<T> map, Stream stream, ImageFormat format, CancellationToken cancellation = default)
        where T : unmanaged, IEquatable<T> =>
        ImageEncoding.Of(map, format, new() { Cancellation = cancellation }).WriteToAsync(stream, cancellation);

    /// <summary>Writes frames as a GIF with asynchronous calls alone, each as soon as it is made.</summary>
    public static Task WriteGifAsync(
        IEnumerable<Picture> frames, Stream stream, double framesPerSecond = 25,
        CancellationToken cancellation = default) =>
        GifWriter.Encode(frames, framesPerSecond, cancellation).WriteToAsync(stream, cancellation);

    /// <summary>Reads a PNG, JPEG, KTX2, DDS, TIFF, GIF, WebP, BMP or TGA file, whatever its name.</summary>
    public static Fin<Picture> Load(string path, Limits? limits = null) => Read(path, null, limits, Decode);

    /// <summary>Reads the bytes of an image file. The name is for messages.</summary>
    public static Fin<Picture> Load(ReadOnlyMemory<byte> bytes, string name = "input", Limits? limits = null) =>
        Read(name, new(name, bytes), limits, Decode);

    /// <summary>Reads a Radiance <c>.hdr</c>, a PFM or an ordinary image as linear light.</summary>
    public static Fin<PixelMap<Color>> LoadLinear(string path, Limits? limits = null) =>
        Read(path, null, limits, DecodeLinear);

    /// <summary>Reads the bytes of a Radiance <c>.hdr</c>, a PFM or an ordinary image as linear light.</summary>
    public static Fin<PixelMap<Color>> LoadLinear(
        ReadOnlyMemory<byte> bytes, string name = "input", Limits? limits = null) =>
        Read(name, new(name, bytes), limits, DecodeLinear);

    internal static PixelMap<Color> DecodeLinear(ReadOnlyMemory<byte> bytes, Limits limits) =>
        RadianceReader.Recognizes(bytes.Span) ? new RadianceReader(bytes).Read(limits)
        : PfmFile.Recognizes(bytes.Span) ? PfmFile.Read(bytes, limits)
        : Decode(bytes, limits).Pixels.Map(pixel => pixel.ToColor());

    static Picture Decode(ReadOnlyMemory<byte> bytes, Limits limits) =>
        ImageReaders.Open(bytes, limits).Read(CancellationToken.None)[0].ToPicture();

    static Fin<T> Read<T>(string name, Source? given, Limits? limits, Func<ReadOnlyMemory<byte>, Limits, T> decode)
    {
        limits ??= Limits.Default;
        try
        {
            using var source = given ?? Source.Open(name, limits);
            limits.CheckFileBytes(source.Length);
            return Impostors.Unmask(source) is { } truth
                ? new FileError(name, "", truth)
                : decode(source.Bytes, limits);
        }
        catch (Exception failure) when (FileError.Covers(failure))
        {
            return FileError.Of(name, failure);
        }
    }

    static Fin<Unit> Save(string path, Action<Stream, ImageFormat> write)
    {
        if (Named(Path.GetExtension(path)) is not { } format)
            return new FileError(path, "", "the extension must be .png, .jpg, .webp, .gif, .pfm, .npy or .exr");
        try
        {
            return AtomicFile.Save(path, stream => write(stream, format));
        }
        catch (ArgumentException misfit)
        {
            return FileError.Of(path, misfit);
        }
    }

    static ImageFormat? Named(string name) => name[(name.LastIndexOf('.') + 1)..].ToLowerInvariant() switch
    {
        "png" => ImageFormat.Png,
        "jpg" or "jpeg" => ImageFormat.Jpeg,
        "webp" => ImageFormat.WebP,
        "gif" => ImageFormat.Gif,
        "pfm" => ImageFormat.Pfm,
        "npy" => ImageFormat.Npy,
        "exr" => ImageFormat.Exr,
        _ => null,
    };
}

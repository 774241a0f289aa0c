using Pure.Pipeline.Internal.Codecs.Images;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Turns the image files of a model into textures.</summary>
static class TextureDecoding
{
    /// <summary>A texture for each image, or null for one that cannot be read.</summary>
    /// <param name="images">The bytes of each file.</param>
    /// <param name="options">The limits and the threads.</param>
    /// <param name="spendPixels">Is told each image's pixels before they are made.</param>
    /// <param name="report">Is told, in order, the index of each unreadable image and the cause.</param>
    public static Texture?[] Decode(
        IReadOnlyList<ReadOnlyMemory<byte>> images, LoadOptions options, Action<long> spendPixels,
        Action<int, string> report)
    {
        var faults = new string?[images.Count];
        T? Attempt<T>(int image, Func<ReadOnlyMemory<byte>, T> work)
        {
            try
            {
                return faults[image] is null ? work(images[image]) : default;
            }
            catch (InvalidDataException failure)
            {
                faults[image] = FileError.CauseOf(failure);
                return default;
            }
        }

        for (int image = 0; image < images.Count; image++)
            spendPixels(Attempt(image, bytes => ImageCodecs.Measure(bytes, options.Limits)));
        var textures = options.Execution.Map(
            images.Count, image => Attempt(image, bytes => new Texture(ImageCodecs.Decode(bytes))));
        for (int image = 0; image < images.Count; image++)
        {
            if (faults[image] is { } fault)
                report(image, fault);
        }

        return textures;
    }
}

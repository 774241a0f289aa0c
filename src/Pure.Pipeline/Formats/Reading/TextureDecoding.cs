using Pure.Pipeline.Internal.Codecs.Images;
using Pure.Pipeline.Internal.Codecs.Pixels;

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
        T? Attempt<T>(int image, Func<T> work) where T : class
        {
            try
            {
                return faults[image] is null ? work() : null;
            }
            catch (InvalidDataException failure)
            {
                faults[image] = FileError.CauseOf(failure);
                return null;
            }
        }

        var readers = new IImageReader?[images.Count];
        for (int image = 0; image < images.Count; image++)
        {
            readers[image] = Attempt(image, () => ImageReaders.Open(images[image], options.Limits));
            spendPixels(readers[image] is { } reader ? (long)reader.Width * reader.Height : 0);
        }

        // With the longest jobs first, the threads finish together.
        var textures = new Texture?[images.Count];
        int[] longestFirst = [.. Enumerable.Range(0, images.Count).OrderBy(image => -images[image].Length)];
        options.Execution.For(images.Count, job =>
        {
            int image = longestFirst[job];
            textures[image] = Attempt(image, () => Texture.Of(readers[image]!.Read(options.Execution.Cancellation)));
        });
        for (int image = 0; image < images.Count; image++)
        {
            if (faults[image] is { } fault)
                report(image, fault);
        }

        return textures;
    }
}

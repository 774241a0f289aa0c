namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>Why an image cannot be read. For a texture this becomes a warning, and otherwise an error.</summary>
static class ImageFault
{
    public static InvalidDataException Damaged(string how) => new($"the image is damaged: {how}");

    public static InvalidDataException Damaged(long offset, string how) =>
        new($"the image is damaged at byte {offset}: {how}");

    public static InvalidDataException CutOff() => new("the image is cut off");

    public static InvalidDataException Unsupported(string what) => new($"{what} cannot be read");

    /// <summary>The part of a file that its own numbers point to.</summary>
    public static ReadOnlyMemory<byte> Part(this ReadOnlyMemory<byte> file, long start, long length) =>
        start >= 0 && length >= 0 && start <= file.Length && length <= file.Length - start
            ? file.Slice((int)start, (int)length)
            : throw CutOff();
}

namespace Pure.Pipeline;

/// <summary>The most that a file may ask for. One that asks for more is refused before the memory is taken.</summary>
public sealed record Limits
{
    /// <summary>Limits well above real use.</summary>
    public static Limits Default { get; } = new();

    /// <summary>The size of any one file. The default is 2 GB.</summary>
    public long MaxFileBytes { get; init; } = 2_000_000_000;

    /// <summary>What an archive may unpack to, all parts together. The default is 2 GB.</summary>
    public long MaxUnzippedBytes { get; init; } = 2_000_000_000;

    /// <summary>Triangles, lines and points, counted as often as they are placed. The default is 200 million.</summary>
    public long MaxTriangles { get; init; } = 200_000_000;

    /// <summary>Nodes, counted as often as they are placed. The default is 5 million.</summary>
    public long MaxNodes { get; init; } = 5_000_000;

    /// <summary>How deep nodes, or files that include files, may nest. The default is 256.</summary>
    public int MaxGraphDepth { get; init; } = 256;

    /// <summary>How deep JSON arrays and objects may nest. The default is 128.</summary>
    public int MaxJsonDepth { get; init; } = 128;

    /// <summary>The width or height of an image that is read. The default is 16,384.</summary>
    public int MaxTextureSide { get; init; } = 16_384;

    /// <summary>The pixels of all of a model's textures together. The default is two squares of 16,384.</summary>
    public long MaxTexturePixels { get; init; } = 2L * 16_384 * 16_384;

    /// <summary>The pixels of a picture that a file's settings ask for. The default is a square of 16,384.</summary>
    public long MaxPicturePixels { get; init; } = 16_384 * 16_384;

    /// <summary>Refuses an amount above the limit whose property has the given name.</summary>
    internal static void Check(long amount, long most, string what, string name)
    {
        if (amount > most)
            throw new BadFileException($"too many {what}: {amount} where the limit is {most} (Limits.{name})");
    }

    internal void CheckFileBytes(long count) => Check(count, MaxFileBytes, "bytes", nameof(MaxFileBytes));

    internal void CheckUnzippedBytes(long count) =>
        Check(count, MaxUnzippedBytes, "unzipped bytes", nameof(MaxUnzippedBytes));

    internal void CheckTriangles(long count) => Check(count, MaxTriangles, "triangles", nameof(MaxTriangles));

    internal void CheckNodes(long count) => Check(count, MaxNodes, "nodes", nameof(MaxNodes));

    internal void CheckGraphDepth(int depth) => Check(depth, MaxGraphDepth, "levels of nesting", nameof(MaxGraphDepth));

    internal void CheckTexturePixels(long count) =>
        Check(count, MaxTexturePixels, "pixels of texture", nameof(MaxTexturePixels));

    internal void CheckImage(int width, int height)
    {
        Check(Math.Max(width, height), MaxTextureSide, "pixels along a side of an image", nameof(MaxTextureSide));
        CheckTexturePixels((long)width * height);
    }

    internal void CheckPicture(long width, long height) =>
        Check(width * height, MaxPicturePixels, "pixels in the picture", nameof(MaxPicturePixels));
}

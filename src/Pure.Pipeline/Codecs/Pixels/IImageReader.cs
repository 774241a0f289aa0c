namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>
/// An image file whose header has been read, so that its size can be refused before its memory is taken. A bad file
/// throws one of the <see cref="ImageFault"/>s.
/// </summary>
interface IImageReader
{
    int Width { get; }

    int Height { get; }

    /// <summary>The image, and then any mip levels that the file has. It is called once.</summary>
    PixelSource[] Read(CancellationToken cancellation);
}

using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Codecs.Jpeg;

/// <summary>
/// Reads baseline and progressive JPEG (ITU-T T.81). Each block of 8 × 8 samples is a sum of cosine waves, whose
/// coefficients are Huffman-coded in one scan or spread over several. All scans advance together, one row of blocks at
/// a time, so even a progressive image's coefficients never leave the cache.
/// </summary>
sealed class JpegReader : IImageReader
{
    readonly JpegSegments segments;

    public JpegReader(ReadOnlyMemory<byte> file)
    {
        segments = new(file);
        segments.ReadToFrame();
    }

    public int Width => segments.Width;

    public int Height => segments.Height;

    /// <summary>Whether the first three components are luma and chroma, if a container says so.</summary>
    public bool? IsYCbCr { get; init; }

    public PixelSource[] Read(CancellationToken cancellation)
    {
        static int Cover(int length, int step) => (length + step - 1) / step;
        segments.ReadToEnd();
        var components = segments.Components;
        int mostAcross = components.Max(component => component.Across);
        int mostDown = components.Max(component => component.Down);
        int mcusAcross = Cover(Width, mostAcross * Dct.Side);
        int mcusDown = Cover(Height, mostDown * Dct.Side);
        foreach (var each in components)
        {
            each.Allocate(
                Cover(Width * each.Across, mostAcross), Cover(Height * each.Down, mostDown), mcusAcross, mcusDown);
        }

        for (int row = 0; row < mcusDown; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var scan in segments.Scans)
                scan.ReadRow(row, mcusAcross);
            foreach (var component in components)
                component.Develop(row);
        }

        var planes = Array.ConvertAll(components, component => new JpegPlane(component, mostAcross, mostDown));
        return [new JpegPixels(Width, Height, planes, IsYCbCr ?? GuessYCbCr())];
    }

    /// <summary>The standard leaves the colour space open. JFIF, Adobe's segment or the components' IDs tell.</summary>
    bool GuessYCbCr() => segments.Components switch
    {
        [_, _, _] when segments.IsJfif => true,
        [{ Id: 'R' }, { Id: 'G' }, { Id: 'B' }] or [_, _, _, _] => segments.AdobeTransforms ?? false,
        _ => segments.AdobeTransforms ?? true,
    };
}

namespace Pure.Pipeline.Internal.Pictures;

/// <summary>
/// How the samples of a tile and its filter padding lie in memory: a plane for each sample of a pixel, row by row. A
/// <i>sample index</i> is an offset into these planes, and serves for depths, triangles and colours alike.
/// </summary>
sealed class SamplePlanes(SampleLayout layout)
{
    /// <summary>From one row to the next.</summary>
    public const int Stride = TileGrid.Side + Lanes.Most;

    /// <summary>
    /// From one plane to the next. A plane has a spare row, which a scan may write and nothing reads.
    /// </summary>
    public const int PlaneSize = Stride * (TileGrid.Side + 2 * MostPadding + 1);

    const int MostPadding = 5;

    public SampleLayout Layout => layout;

    /// <summary>The pixels that the planes stand for at present.</summary>
    public PixelRect Area { get; set; }

    /// <summary>Room for every sample, and for a vector that starts at the last.</summary>
    public int Length => layout.Count * PlaneSize + Lanes.Most;

    [MethodImpl(Inline)]
    public int IndexOf(int x, int y, int sample) => sample * PlaneSize + (y - Area.Y) * Stride + (x - Area.X);

    /// <summary>Whether in each of a vector of pixels all samples hold the same value.</summary>
    [MethodImpl(Inline)]
    public bool SamplesAgree(Scratch<int> values, int pixel)
    {
        var first = values.Load(pixel);
        var differences = Ints.Zero;
        for (int index = pixel + PlaneSize, end = layout.Count * PlaneSize; index < end; index += PlaneSize)
            differences |= first ^ values.Load(index);
        return differences == Ints.Zero;
    }

    public (int X, int Y, int Sample) Locate(int index) =>
        (Area.X + index % Stride, Area.Y + index % PlaneSize / Stride, index / PlaneSize);
}

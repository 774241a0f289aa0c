namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>Numbers of 1, 2, 4, 8 or 16 bits side by side, highest bit first, as PNG and TIFF store them.</summary>
static class PackedSamples
{
    [MethodImpl(Inline)]
    public static int At(ReadOnlySpan<byte> row, int index, int depth) => depth switch
    {
        8 => row[index],
        16 => row[2 * index] << 8 | row[2 * index + 1],
        _ => row[index * depth / 8] >> (8 - depth - index * depth % 8) & ((1 << depth) - 1),
    };

    /// <summary>The nearest of 256 levels to one of 65,536.</summary>
    [MethodImpl(Inline)]
    public static byte Narrow(int sample) => (byte)((sample + 128) / 257);
}

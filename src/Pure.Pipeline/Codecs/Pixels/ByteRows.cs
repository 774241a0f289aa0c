namespace Pure.Pipeline.Internal.Codecs.Pixels;

/// <summary>
/// Rows of bytes for a decoder to fill. They lie in bands that are allocated as they are reached, so a header that
/// promises more than its file holds takes little memory. Until it is filled, a row holds anything.
/// </summary>
sealed class ByteRows(int stride, int height)
{
    /// <summary>So many bytes can be read and written beyond any row, which spares vector loops their ends.</summary>
    public const int Slack = 64;

    /// <summary>A multiple of every format's block.</summary>
    const int BandRows = 2048;

    readonly byte[]?[] bands = new byte[(height + BandRows - 1) / BandRows][];

    public int Stride => stride;

    /// <summary>The bytes from the start of a row to the end of its band.</summary>
    [MethodImpl(Inline)]
    public Span<byte> From(int y) => (bands[(uint)y / BandRows] ?? Allocate(y)).AsSpan(y % BandRows * stride);

    /// <summary>Starts to load a narrow area, each of whose rows would otherwise be a cache miss of its own.</summary>
    [MethodImpl(Kernel)]
    public void Prefetch(int x, int y, int length, int rows)
    {
        const int Narrow = 1024;
        for (int row = y; length <= Narrow && row < Math.Min(height, y + rows); row++)
            ((ReadOnlySpan<byte>)From(row)).Prefetch(x, length);
    }

    byte[] Allocate(int y)
    {
        long length = (long)stride * Math.Min(BandRows, height - y / BandRows * BandRows) + Slack;
        var band = length <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)length)
            : throw ImageFault.Unsupported("so wide an image");
        bands[y / BandRows] = band;
        return band;
    }
}

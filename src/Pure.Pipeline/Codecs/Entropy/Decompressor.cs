using System.IO.Compression;
using Pure.Pipeline.Internal.Codecs.Pixels;
using ZstdSharp;

namespace Pure.Pipeline.Internal.Codecs.Entropy;

/// <summary>Unpacks a zlib or Zstandard stream within an image, of which the caller knows the length.</summary>
sealed class Decompressor(Stream unpacked) : IDisposable
{
    public static Decompressor Zlib(params IReadOnlyList<ReadOnlyMemory<byte>> parts) =>
        new(new ZLibStream(new PartsStream(parts), CompressionMode.Decompress));

    /// <summary>A method of its own, so that the package is loaded only for a file that needs it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Decompressor Zstandard(ReadOnlyMemory<byte> packed) =>
        new(new DecompressionStream(new PartsStream([packed])));

    /// <summary>Fills a span with the next bytes.</summary>
    public void Read(Span<byte> bytes)
    {
        if (ReadUpTo(bytes) < bytes.Length)
            throw ImageFault.CutOff();
    }

    /// <summary>The next bytes, which may be many.</summary>
    public byte[] Read(long count, CancellationToken cancellation)
    {
        const int Step = 1 << 20;
        var bytes = count <= Array.MaxLength
            ? GC.AllocateUninitializedArray<byte>((int)count)
            : throw ImageFault.Unsupported("so large an image");
        for (long done = 0; done < count; done += Step)
        {
            cancellation.ThrowIfCancellationRequested();
            Read(bytes.AsSpan((int)done, (int)Math.Min(Step, count - done)));
        }

        return bytes;
    }

    /// <summary>Reads on to the checksum, if that comes next.</summary>
    public void Finish() => ReadUpTo(stackalloc byte[1]);

    public void Dispose() => unpacked.Dispose();

    int ReadUpTo(Span<byte> bytes)
    {
        try
        {
            return unpacked.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw ImageFault.Damaged("its compressed data is not valid");
        }
    }
}

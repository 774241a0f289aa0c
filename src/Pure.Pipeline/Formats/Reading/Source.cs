using Microsoft.Win32.SafeHandles;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>The bytes of one file, in memory or on disk. Any number of threads may read pieces of it at once.</summary>
sealed class Source : IDisposable
{
    public const int HeadLength = 16 * 1024;

    readonly FileStream? file;
    readonly SafeFileHandle? handle;
    readonly ReadOnlyMemory<byte> head;
    ReadOnlyMemory<byte>? whole, textHead;

    public Source(string name, ReadOnlyMemory<byte> bytes) =>
        (Name, Length, whole, head) = (name, bytes.Length, bytes, bytes[..Math.Min(bytes.Length, HeadLength)]);

    Source(string name, FileStream file)
    {
        (Name, Length, this.file, handle) = (name, file.Length, file, file.SafeFileHandle);
        head = ReadStart((int)Math.Min(Length, HeadLength));
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>The first bytes, by which to recognise a format.</summary>
    public ReadOnlySpan<byte> Head => head.Span;

    /// <summary>The first bytes as text, with ASCII as it is and no byte-order mark.</summary>
    public ReadOnlySpan<byte> TextHead => (textHead ??= TextEncoding.Narrow(head)).Span;

    /// <summary>The whole file, which is read on first use.</summary>
    public ReadOnlyMemory<byte> Bytes => whole ??= Length <= Array.MaxLength
        ? ReadStart((int)Length)
        : throw new BadFileException("a file in this format must be smaller than 2 GB");

    public static Source Open(string path, Limits limits)
    {
        if (path.Length == 0 || path.Contains('\0'))
            throw new FileNotFoundException();
        if (Directory.Exists(path))
            throw new BadFileException("this is a folder, not a file");

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        try
        {
            // Pipes and devices have no length.
            if (!file.CanSeek || file.Length == 0)
                return Drain(file, path, limits);
            limits.CheckFileBytes(file.Length);
            (var source, file) = (new Source(path, file), null);
            return source;
        }
        finally
        {
            file?.Dispose();
        }
    }

    public static Source Drain(Stream stream, string name, Limits limits)
    {
        long promised = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        limits.CheckFileBytes(promised);
        var (kept, piece) = (new MemoryStream((int)Math.Min(promised, Array.MaxLength)), new byte[64 * 1024]);
        for (int count; (count = stream.Read(piece)) > 0;)
        {
            limits.CheckFileBytes(kept.Length + count);
            kept.Write(piece, 0, count);
        }

        return new(name, kept.GetBuffer().AsMemory(0, (int)kept.Length));
    }

    /// <summary>Fills a span with the bytes from an offset on.</summary>
    public void Read(long offset, Span<byte> destination)
    {
        if (whole is { } bytes)
        {
            bytes.Span.Slice((int)offset, destination.Length).CopyTo(destination);
            return;
        }

        for (int done = 0, count; done < destination.Length; done += count)
        {
            count = RandomAccess.Read(handle!, destination[done..], offset + done);
            if (count == 0)
                throw BadFileException.AtByte(offset + done, "the file became shorter while it was read");
        }
    }

    public void Dispose() => file?.Dispose();

    byte[] ReadStart(int length)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(length);
        Read(0, bytes);
        return bytes;
    }
}

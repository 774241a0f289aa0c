using Microsoft.Win32.SafeHandles;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>The bytes of one file, in memory or on disk. Any number of threads may read chunks of it at once.</summary>
sealed class Source : IDisposable
{
    public const int HeadLength = 16 * 1024;

    readonly FileStream? file;
    readonly SafeFileHandle? handle;
    readonly ReadOnlyMemory<byte> head;
    ReadOnlyMemory<byte>? whole, textHead;

    public Source(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        Length = bytes.Length;
        whole = bytes;
        head = bytes[..Math.Min(bytes.Length, HeadLength)];
    }

    Source(string name, FileStream file)
    {
        Name = name;
        Length = file.Length;
        this.file = file;
        handle = file.SafeFileHandle;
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
            var source = new Source(path, file);
            file = null;
            return source;
        }
        finally
        {
            file?.Dispose();
        }
    }

    public static Source Drain(Stream stream, string name, Limits limits, CancellationToken cancellation = default)
    {
        using var kept = new StreamCopy(stream, limits);
        while (kept.Keep(stream.Read(kept.Buffer)))
            cancellation.ThrowIfCancellationRequested();
        return new(name, kept.Bytes);
    }

    public static async Task<Source> DrainAsync(
        Stream stream, string name, Limits limits, CancellationToken cancellation)
    {
        using var kept = new StreamCopy(stream, limits);
        while (kept.Keep(await stream.ReadAsync(kept.Buffer, cancellation).ConfigureAwait(false)))
            cancellation.ThrowIfCancellationRequested();
        return new(name, kept.Bytes);
    }

    /// <summary>Fills a span with the bytes from an offset on.</summary>
    public void Read(long offset, Span<byte> destination)
    {
        if (whole is { } bytes)
        {
            bytes.Span.Slice((int)offset, destination.Length).CopyTo(destination);
            return;
        }

        for (int done = 0; done < destination.Length;)
        {
            int count = RandomAccess.Read(handle!, destination[done..], offset + done);
            if (count == 0)
                throw BadFileException.AtByte(offset + done, "the file became shorter while it was read");
            done += count;
        }
    }

    public void Dispose() => file?.Dispose();

    byte[] ReadStart(int length)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(length);
        Read(0, bytes);
        return bytes;
    }

    /// <summary>What has come from a stream so far.</summary>
    sealed class StreamCopy : IDisposable
    {
        readonly MemoryStream kept;
        readonly Limits limits;

        public StreamCopy(Stream stream, Limits limits)
        {
            long promised = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
            limits.CheckFileBytes(promised);
            kept = new((int)Math.Min(promised, Array.MaxLength));
            this.limits = limits;
        }

        public byte[] Buffer { get; } = new byte[64 * 1024];

        public ReadOnlyMemory<byte> Bytes => kept.GetBuffer().AsMemory(0, (int)kept.Length);

        /// <summary>Keeps the start of the buffer, and says whether more may come.</summary>
        public bool Keep(int count)
        {
            limits.CheckFileBytes(kept.Length + count);
            kept.Write(Buffer, 0, count);
            return count > 0;
        }

        public void Dispose() => kept.Dispose();
    }
}

using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Archives;

/// <summary>A stretch of a source as a stream, so that an archive on disk is never held whole.</summary>
sealed class SourceStream(Source source, long start, long length) : Stream
{
    public SourceStream(Source source) : this(source, 0, source.Length)
    {
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get;
        set => field = value >= 0 ? value : throw new IOException("the offset is before the start of the file");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count = (int)Math.Clamp(length - Position, 0, buffer.Length);
        if (count > 0)
            source.Read(start + Position, buffer[..count]);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => length, _ => 0 };
        return Position;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

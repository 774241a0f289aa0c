using System.Runtime.ExceptionServices;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>Scratch memory for a part of a file, which is filled and emptied, chunk after chunk.</summary>
interface IChunkReader
{
    /// <summary>Reads a chunk that starts at an offset in the file. Other chunks are being read meanwhile.</summary>
    void Parse(ReadOnlySpan<byte> chunk, long offset);

    /// <summary>Adds that chunk to the whole. Chunks are merged one at a time, in the file's order.</summary>
    void Merge();
}

/// <summary>
/// Reads a file in chunks that fit the cache, on all threads, without ever holding all of it. Neither the result nor
/// the first error depends on the number of threads.
/// </summary>
static class TextChunks
{
    const int TextLength = 256 * 1024, Window = 1024, LookBack = 32;

    /// <summary>Chunk i runs from cut i to cut i + 1.</summary>
    public static void Read(Source source, long[] cuts, Execution execution, Func<IChunkReader> newReader)
    {
        int count = cuts.Length - 1, threads = Math.Min(execution.Threads, count);
        var chunks = new ChunkQueue(count, newReader, mostReaders: 2 * threads);
        execution.For(threads, _ =>
        {
            var bytes = new GrowableArray<byte>();
            while (chunks.TryTake(out int chunk, out var reader))
            {
                try
                {
                    execution.Cancellation.ThrowIfCancellationRequested();
                    bytes.Count = 0;
                    source.Read(cuts[chunk], bytes.Append((int)Math.Min(cuts[chunk + 1] - cuts[chunk], int.MaxValue)));
                    reader.Parse(bytes.Span, cuts[chunk]);
                    chunks.HandIn(chunk, reader, reader.Merge);
                }
                catch (Exception failure)
                {
                    chunks.HandIn(chunk, reader, () => ExceptionDispatchInfo.Throw(failure));
                }
            }
        });
        chunks.ThrowIfFailed();
    }

    public static long[] EvenCuts(long start, long end, int length)
    {
        var cuts = new long[(end - start + length - 1) / length + 1];
        for (int i = 0; i < cuts.Length; i++)
            cuts[i] = Math.Min(end, start + (long)i * length);
        return cuts;
    }

    /// <summary>Cuts text after line breaks, where a test of what leads up to the break allows it.</summary>
    public static long[] LineCuts(Source text, Func<ReadOnlySpan<byte>, bool> mayEndChunk)
    {
        var cuts = new GrowableArray<long>();
        var window = new byte[Window];
        cuts.Add(0);
        for (long offset = TextLength; offset + Window <= text.Length; offset += Window - LookBack)
        {
            text.Read(offset, window);
            for (int at = LookBack; at < Window; at++)
            {
                if (window[at] is (byte)'\n' or (byte)'\r'
                    && window.AsSpan(at - LookBack, LookBack).TrimEnd(" \t\r"u8) is [_, ..] line && mayEndChunk(line))
                {
                    cuts.Add(offset + at + 1);
                    offset += TextLength;
                    break;
                }
            }
        }

        if (cuts.Span[^1] < text.Length)
            cuts.Add(text.Length);
        return cuts.Take();
    }
}

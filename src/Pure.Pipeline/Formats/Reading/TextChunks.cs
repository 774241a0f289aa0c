using System.Runtime.ExceptionServices;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>One thread's share of a file: scratch memory that is filled and emptied, chunk after chunk.</summary>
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
        var turns = new Turns();
        var count = cuts.Length - 1;
        var taken = -1;
        execution.For(Math.Min(execution.Threads, count), _ =>
        {
            var reader = newReader();
            var bytes = new GrowableArray<byte>();
            while (!turns.HaveFailed)
            {
                int chunk = Interlocked.Increment(ref taken);
                if (chunk >= count)
                    return;
                try
                {
                    execution.Cancellation.ThrowIfCancellationRequested();
                    bytes.Count = 0;
                    source.Read(cuts[chunk], bytes.Append((int)Math.Min(cuts[chunk + 1] - cuts[chunk], int.MaxValue)));
                    reader.Parse(bytes.Span, cuts[chunk]);
                    turns.Take(chunk, reader.Merge);
                }
                catch (Exception failure)
                {
                    turns.Take(chunk, () => ExceptionDispatchInfo.Throw(failure));
                }
            }
        });
        turns.ThrowIfFailed();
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

    /// <summary>Runs numbered actions in order, whichever threads bring them, until one fails.</summary>
    sealed class Turns
    {
        readonly object gate = new();
        volatile ExceptionDispatchInfo? failure;
        volatile int current;

        public bool HaveFailed => failure is not null;

        public void Take(int turn, Action action)
        {
            lock (gate)
            {
                while (current < turn)
                    Monitor.Wait(gate);
            }

            try
            {
                if (failure is null)
                    action();
            }
            catch (Exception first)
            {
                failure = ExceptionDispatchInfo.Capture(first);
            }

            lock (gate)
            {
                current = turn + 1;
                Monitor.PulseAll(gate);
            }
        }

        public void ThrowIfFailed() => failure?.Throw();
    }
}

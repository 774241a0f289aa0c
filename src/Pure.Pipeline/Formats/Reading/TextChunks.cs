using System.Runtime.ExceptionServices;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>One thread's share of a file: scratch memory that is filled and emptied, piece after piece.</summary>
interface IChunkReader
{
    /// <summary>Reads a piece that starts at an offset in the file. Other pieces are being read meanwhile.</summary>
    void Parse(ReadOnlySpan<byte> piece, long offset);

    /// <summary>Adds that piece to the whole. Chunks are merged one at a time, in the file's order.</summary>
    void Merge();
}

/// <summary>
/// Reads a file in pieces that fit the cache, on all threads, without ever holding all of it. Neither the result nor
/// the first error depends on the number of threads.
/// </summary>
static class TextChunks
{
    const int TextLength = 256 * 1024, Window = 1024, LookBack = 32;

    /// <summary>Piece i runs from cut i to cut i + 1.</summary>
    public static void Read(Source source, long[] cuts, Execution execution, Func<IChunkReader> newReader)
    {
        var (turns, count, taken) = (new Turns(), cuts.Length - 1, -1);
        execution.For(Math.Min(execution.Threads, count), _ =>
        {
            var (reader, bytes) = (newReader(), new GrowableArray<byte>());
            for (int piece; !turns.HaveFailed && (piece = Interlocked.Increment(ref taken)) < count;)
            {
                try
                {
                    execution.Cancellation.ThrowIfCancellationRequested();
                    bytes.Count = 0;
                    source.Read(cuts[piece], bytes.Append((int)Math.Min(cuts[piece + 1] - cuts[piece], int.MaxValue)));
                    reader.Parse(bytes.Span, cuts[piece]);
                    turns.Take(piece, reader.Merge);
                }
                catch (Exception failure)
                {
                    turns.Take(piece, () => ExceptionDispatchInfo.Throw(failure));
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
    public static long[] LineCuts(Source text, Func<ReadOnlySpan<byte>, bool> mayEndPiece)
    {
        var (cuts, window) = (new GrowableArray<long>(), new byte[Window]);
        cuts.Add(0);
        for (long offset = TextLength; offset + Window <= text.Length; offset += Window - LookBack)
        {
            text.Read(offset, window);
            for (int at = LookBack; at < Window; at++)
            {
                if (window[at] is (byte)'\n' or (byte)'\r'
                    && window.AsSpan(at - LookBack, LookBack).TrimEnd(" \t\r"u8) is [_, ..] line && mayEndPiece(line))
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

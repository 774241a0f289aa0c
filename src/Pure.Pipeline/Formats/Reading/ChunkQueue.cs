using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Pure.Pipeline.Internal.Formats.Reading;

/// <summary>
/// Hands out a file's chunks, and merges them in order until one fails. A thread whose chunk is not due yet leaves it
/// for the thread that merges the one before, and goes on with another reader.
/// </summary>
sealed class ChunkQueue(int count, Func<IChunkReader> newReader, int mostReaders)
{
    readonly object gate = new();
    readonly Stack<IChunkReader> idle = [];
    readonly Dictionary<int, (IChunkReader Reader, Action Merge)> waiting = [];
    ExceptionDispatchInfo? failure;
    int taken, merged;

    /// <summary>Waits while all readers are full. Returns false if there is no more to do.</summary>
    public bool TryTake(out int chunk, [NotNullWhen(true)] out IChunkReader? reader)
    {
        lock (gate)
        {
            while (failure is null && taken < count && taken - merged >= mostReaders)
                Monitor.Wait(gate);
            chunk = taken;
            reader = failure is not null || taken == count ? null : idle.Count > 0 ? idle.Pop() : newReader();
            taken += reader is null ? 0 : 1;
            return reader is not null;
        }
    }

    public void HandIn(int chunk, IChunkReader reader, Action merge)
    {
        lock (gate)
        {
            if (chunk > merged)
            {
                waiting.Add(chunk, (reader, merge));
                return;
            }
        }

        for (var due = (Reader: reader, Merge: merge); ;)
        {
            var fault = Attempt(due.Merge);
            lock (gate)
            {
                failure = fault;
                idle.Push(due.Reader);
                Monitor.PulseAll(gate);
                if (failure is not null || !waiting.Remove(++merged, out due))
                    return;
            }
        }
    }

    public void ThrowIfFailed() => failure?.Throw();

    static ExceptionDispatchInfo? Attempt(Action merge)
    {
        try
        {
            merge();
            return null;
        }
        catch (Exception first)
        {
            return ExceptionDispatchInfo.Capture(first);
        }
    }
}

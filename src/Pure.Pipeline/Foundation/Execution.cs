namespace Pure.Pipeline;

/// <summary>How work is carried out. Nothing here can change a result.</summary>
public sealed record Execution
{
    /// <summary>All cores, no cancellation and no progress reports.</summary>
    public static Execution Default { get; } = new();

    /// <summary>For work too small to be worth waking a thread.</summary>
    internal static Execution Serial { get; } = new() { Threads = 1 };

    /// <summary>The most threads to use. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Threads), "Must be positive.");
    } = Environment.ProcessorCount;

    /// <summary>Ends the work early with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is told, from any thread, what share of a picture is finished, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Runs the body for each index below <paramref name="count"/>, in any order.</summary>
    internal void For(int count, Action<int> body) => For<IDisposable?>(count, () => null, (_, index) => body(index));

    /// <summary>The same, where each thread has a worker of its own.</summary>
    internal void For<TWorker>(int count, Func<TWorker> newWorker, Action<TWorker, int> body)
        where TWorker : IDisposable?
    {
        int taken = -1;
        int TakeNext() => Interlocked.Increment(ref taken);
        void Work()
        {
            using var worker = newWorker();
            for (int index = TakeNext(); index < count; index = TakeNext())
            {
                Cancellation.ThrowIfCancellationRequested();
                body(worker, index);
            }
        }

        int workers = Math.Min(Threads, count);
        if (workers <= 1)
            Work();
        else
            ForkJoin.Run(workers, Work);
    }

    /// <summary>
    /// Runs the body for consecutive ranges, given as start and end, that cover <paramref name="count"/>.
    /// </summary>
    internal void ForRanges(int count, int rangeLength, Action<int, int> body) =>
        For((int)((count + (long)rangeLength - 1) / rangeLength),
            range => body(range * rangeLength, (int)Math.Min(count, (range + 1L) * rangeLength)));

    internal T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, index => results[index] = body(index));
        return results;
    }
}

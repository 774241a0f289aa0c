using System.Runtime.ExceptionServices;

namespace Pure.Pipeline.Internal.Foundation;

/// <summary>
/// The calling thread and some of the pool's, all running the same loop. Unlike in <see cref="Parallel"/>, the caller
/// never waits for a helper that has yet to start, which on a busy machine can take longer than a whole frame.
/// </summary>
sealed class ForkJoin
{
    /// <summary>The last helper is mostly a tile from done, and sleeping would cost more than that.</summary>
    const int MostSpins = 200;

    /// <summary>A helper behind so long a queue would come too late, and only make it longer.</summary>
    const int LongestQueue = 1024;

    readonly object gate = new();
    Action? work;
    ExceptionDispatchInfo? failure;
    volatile int atWork = 1;

    ForkJoin(Action work) => this.work = work;

    /// <summary>Runs a loop that takes jobs from a shared supply, and so needs no particular thread.</summary>
    /// <remarks>The caller gets the first exception as it was thrown, whichever thread threw it.</remarks>
    public static void Run(int threads, Action work)
    {
        var team = new ForkJoin(work);
        for (int helper = 1; helper < threads && ThreadPool.PendingWorkItemCount < LongestQueue; helper++)
            ThreadPool.QueueUserWorkItem(static team => team.Help(), team, preferLocal: false);
        team.Work();
        team.WaitForHelpers();

        // Helpers that are still in the queue must not keep the work's scene and picture alive.
        team.work = null;
        team.failure?.Throw();
    }

    void Help()
    {
        lock (gate)
        {
            if (atWork == 0)
                return;
            atWork++;
        }

        Work();
    }

    void Work()
    {
        try
        {
            work!();
        }
        catch (Exception first)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(first), null);
        }

        lock (gate)
        {
            if (--atWork == 0)
                Monitor.Pulse(gate);
        }
    }

    void WaitForHelpers()
    {
        for (var spinner = default(SpinWait); atWork > 0 && spinner.Count < MostSpins;)
            spinner.SpinOnce(sleep1Threshold: -1);
        lock (gate)
        {
            while (atWork > 0)
                Monitor.Wait(gate);
        }
    }
}

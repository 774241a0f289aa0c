using System.Buffers;
using System.Collections.Concurrent;

namespace Pure.Pipeline.Internal.Foundation;

/// <summary>
/// Large arrays that last for one picture and then go back to the runtime's pool, as fresh ones would cost a page
/// fault for every thousand numbers. They start out holding anything, and may be longer than was asked.
/// </summary>
sealed class RentedArrays : IDisposable
{
    readonly ConcurrentQueue<Action> returns = [];

    public T[] Take<T>(int length)
    {
        var array = ArrayPool<T>.Shared.Rent(length);
        returns.Enqueue(() => ArrayPool<T>.Shared.Return(array));
        return array;
    }

    public void Dispose()
    {
        while (returns.TryDequeue(out var giveBack))
            giveBack();
    }
}

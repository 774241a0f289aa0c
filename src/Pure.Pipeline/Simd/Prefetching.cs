using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Hints that let a loop wait for many cache misses at once.</summary>
static class Prefetching
{
    /// <summary>The bytes in a line of the cache.</summary>
    public const int CacheLine = 64;

    /// <summary>Starts to bring an item into the cache. It reads nothing, so a wrong index does no harm.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(this ReadOnlySpan<T> items, int index) where T : unmanaged
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index);
    }

    /// <summary>The same for a slot that refers to an object.</summary>
    [MethodImpl(Inline)]
    public static unsafe void PrefetchReference<T>(this T?[] items, int index) where T : class
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((nint*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items)) + index);
    }

    /// <summary>The same for a run of items.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(this ReadOnlySpan<T> items, int index, int count) where T : unmanaged
    {
        for (int offset = 0; offset < count + CacheLine / sizeof(T) - 1; offset += CacheLine / sizeof(T))
            items.Prefetch(index + offset);
    }
}

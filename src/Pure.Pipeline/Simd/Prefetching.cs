using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>Hints that let a loop wait for many cache misses at once.</summary>
static class Prefetching
{
    /// <summary>Starts to bring an item into the cache. It reads nothing, so a wrong index does no harm.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(this ReadOnlySpan<T> items, int index) where T : unmanaged
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index);
    }

    /// <summary>The same for a run of items.</summary>
    [MethodImpl(Inline)]
    public static unsafe void Prefetch<T>(this ReadOnlySpan<T> items, int index, int count) where T : unmanaged
    {
        const int Line = 64;
        for (int offset = 0; offset < count + Line / sizeof(T) - 1; offset += Line / sizeof(T))
            items.Prefetch(index + offset);
    }
}

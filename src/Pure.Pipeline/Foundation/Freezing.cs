using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Foundation;

static class Freezing
{
    /// <summary>Makes a newly filled array immutable without copying it. The caller must not keep it.</summary>
    public static ImmutableArray<T> Frozen<T>(this T[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);
}

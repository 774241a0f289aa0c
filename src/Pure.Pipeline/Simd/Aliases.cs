global using System.Runtime.CompilerServices;
global using Pure.Pipeline.Internal.Foundation;
global using Pure.Pipeline.Internal.Simd;
global using static Pure.Pipeline.Internal.Simd.Jit;

// A value for each lane of the machine's widest vector. As a mask, an Ints has all bits set where something holds.
// They are aliases, not wrappers, because a wrapper doubles what the JIT must inline and it gives up on a long kernel.
global using Floats = System.Numerics.Vector<float>;
global using Ints = System.Numerics.Vector<int>;

// Inside the library, the name of this enum is also that of a folder.
global using ShadingMode = Pure.Pipeline.Shading;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>What we ask of the compiler.</summary>
static class Jit
{
    /// <summary>For a piece of a kernel, so that vectors stay in registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a hot loop: optimized from its first call, and with an inlining budget of its own.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}

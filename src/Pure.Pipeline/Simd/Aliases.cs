global using System.Runtime.CompilerServices;
global using static Pure.Pipeline.Jit;

// A value for each lane of the machine's widest vector. As a mask, an Ints has all bits set where something holds.
// They are aliases, not wrappers, because a wrapper doubles what the JIT must inline and it gives up on a long kernel.
global using Floats = System.Numerics.Vector<float>;
global using Ints = System.Numerics.Vector<int>;

namespace Pure.Pipeline;

/// <summary>What we ask of the compiler.</summary>
static class Jit
{
    /// <summary>For a piece of a kernel, so that vectors stay in registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a hot loop: optimized from its first call, and with an inlining budget of its own.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}

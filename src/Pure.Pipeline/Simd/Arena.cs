using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// One worker's scratch memory, aligned to cache lines and given back all at once. Arenas are reused, since fresh
/// pages cost more than the drawing, but no result depends on what an earlier user left in one.
/// </summary>
sealed unsafe class Arena : IDisposable
{
    const int Line = Prefetching.CacheLine, BlockLines = (1 << 20) / Line, MostLinesKept = (16 << 20) / Line;

    static readonly ConcurrentBag<Arena> Idle = [];

    readonly List<CacheLine[]> blocks = [];
    int block, linesUsed, scrambles;

    Arena()
    {
    }

    public static Arena Rent() => Idle.TryTake(out var arena) ? arena : new();

    public Scratch<T> Take<T>(int count) where T : unmanaged
    {
        int lines = checked((int)((count * (long)sizeof(T) + Line - 1) / Line));
        while (block < blocks.Count && linesUsed + lines >= blocks[block].Length)
        {
            block++;
            linesUsed = 0;
        }

        if (block == blocks.Count)
            blocks.Add(GC.AllocateUninitializedArray<CacheLine>(Math.Max(BlockLines, lines + 1), pinned: true));

        nint start = (nint)Unsafe.AsPointer(ref blocks[block][linesUsed]);
        linesUsed += lines;
        var memory = new Scratch<T>((T*)((start + Line - 1) & -Line), count);
        Scramble(memory.Span(0, count));
        return memory;
    }

    public void Dispose()
    {
        block = 0;
        linesUsed = 0;
        if (blocks.Sum(lines => (long)lines.Length) <= MostLinesKept)
            Idle.Add(this);
    }

    /// <summary>In Debug builds, fills memory with other garbage each time, so that a stale read shows.</summary>
    [Conditional("DEBUG")]
    void Scramble<T>(Span<T> memory) where T : unmanaged
    {
        // Repeated, these make a NaN, a huge number, a plausible one, and a negative one.
        ReadOnlySpan<byte> garbage = [0xFF, 0x7E, 0x3F, 0xC1, 0x41];
        scrambles = (scrambles + 1) % garbage.Length;
        MemoryMarshal.AsBytes(memory).Fill(garbage[scrambles]);
    }

    [InlineArray(Line)]
    struct CacheLine
    {
        byte first;
    }
}

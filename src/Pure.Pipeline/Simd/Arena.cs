using System.Collections.Concurrent;
using Pure.Pipeline.Internal.HiddenLines;

namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// One worker's scratch memory, aligned to cache lines and given back all at once. Arenas are reused, since fresh
/// pages cost more than the drawing, but no result depends on what an earlier user left in one.
/// </summary>
sealed unsafe class Arena : IDisposable
{
    const int Line = 64, BlockLines = (1 << 20) / Line, MostLinesKept = (16 << 20) / Line;

    static readonly ConcurrentBag<Arena> Idle = [];

    readonly List<CacheLine[]> blocks = [];
    int block, linesUsed;

    Arena()
    {
    }

    public static Arena Rent() => Idle.TryTake(out var arena) ? arena : new();

    public Scratch<T> Take<T>(int count) where T : unmanaged
    {
        int lines = checked((int)((count * (long)sizeof(T) + Line - 1) / Line));
        while (block < blocks.Count && linesUsed + lines >= blocks[block].Length)
            (block, linesUsed) = (block + 1, 0);
        if (block == blocks.Count)
            blocks.Add(GC.AllocateUninitializedArray<CacheLine>(Math.Max(BlockLines, lines + 1), pinned: true));

        nint start = (nint)Unsafe.AsPointer(ref blocks[block][linesUsed]);
        linesUsed += lines;
        return new((T*)((start + Line - 1) & -Line), count);
    }

    public void Dispose()
    {
        (block, linesUsed) = (0, 0);
        if (blocks.Sum(lines => (long)lines.Length) <= MostLinesKept)
            Idle.Add(this);
    }

    [InlineArray(Line)]
    struct CacheLine
    {
        byte first;
    }
}

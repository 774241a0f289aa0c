namespace Pure.Pipeline.Internal.Simd;

/// <summary>
/// Numbered runs of words that any thread may fill in, and that then never change or move. They are cut from a few
/// large pinned blocks, so the garbage collector has little to do for them, and a kernel finds one by a single load.
/// </summary>
sealed unsafe class PageTable(int count)
{
    const int Line = Prefetching.CacheLine / sizeof(int), LargestBlock = 1 << 18;

    readonly nint[] addresses = new nint[count];
    readonly int[] lengths = new int[count];
    readonly List<int[]> blocks = [];
    int used;

    public int Count => count;

    /// <summary>For kernels, which must keep the table alive while they read.</summary>
    public ref nint Addresses { [MethodImpl(Inline)] get => ref addresses[0]; }

    /// <summary>A page that is filled in.</summary>
    public ReadOnlySpan<int> this[int page]
    {
        [MethodImpl(Inline)]
        get => new((int*)addresses[page], lengths[page]);
    }

    [MethodImpl(Inline)] public bool Has(int page) => Volatile.Read(ref addresses[page]) != 0;

    /// <summary>If two threads fill in one page, they must bring the same words.</summary>
    public void Fill(int page, ReadOnlySpan<int> words)
    {
        int* room = Reserve(words.Length);
        words.CopyTo(new(room, words.Length));
        Publish(page, (nint)room, words.Length);
    }

    /// <summary>Lets a page share the memory of one that is filled in.</summary>
    public void Share(int page, int original) => Publish(page, addresses[original], lengths[original]);

    void Publish(int page, nint address, int length)
    {
        lengths[page] = length;
        Volatile.Write(ref addresses[page], address);
    }

    /// <summary>Each block is twice as large as the last, so a small texture wastes little.</summary>
    int* Reserve(int length)
    {
        lock (blocks)
        {
            if (blocks.Count == 0 || used + Line + length > blocks[^1].Length)
            {
                int size = Math.Min(LargestBlock, blocks.Count == 0 ? 0 : 2 * blocks[^1].Length);
                blocks.Add(GC.AllocateUninitializedArray<int>(Math.Max(size, Line + length), pinned: true));
                used = 0;
            }

            int* next = (int*)Unsafe.AsPointer(ref blocks[^1][used]);
            int* aligned = (int*)((nint)(next + Line - 1) & -Prefetching.CacheLine);
            used += (int)(aligned - next) + length;
            return aligned;
        }
    }
}

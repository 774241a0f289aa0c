using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.Codecs.Pixels;

namespace Pure.Pipeline.Internal.Scenes.Textures;

/// <summary>
/// A texture at full size, and then at half the size again and again down to a single texel (Williams, 1983). Each
/// level is cut into pages, and a page is made when it is first read, so a thumbnail never pays for the full size nor
/// any picture for the back of a model. What a page holds does not depend on who makes it or when.
/// </summary>
sealed class Mipmaps
{
    /// <summary>
    /// Pages start so many texels apart and have one more row and column, so that any square of four texels lies within
    /// one. After a level's last row or column comes its first again.
    /// </summary>
    public const int PageStep = 63, PageSide = PageStep + 1;

    readonly PixelSource[] given;
    readonly bool[] isBegun;
    readonly ConcurrentDictionary<int, int[]> plainPages = new();
    volatile bool hasMetAlpha;

    /// <summary>The mipmaps of an image and of any levels that came with it.</summary>
    public Mipmaps(PixelSource[] given, TexelKind kind)
    {
        this.given = given;
        Kind = kind;
        Width = given[0].Width;
        Height = given[0].Height;
        LastLevel = Math.Min(BitOperations.Log2((uint)Math.Max(Width, Height)), FirstPages.Length - 1);
        for (int level = 0; level <= LastLevel; level++)
            FirstPages[level] = PagesAlong(Width, level) * PagesAlong(Height, level);
        Pages = new int[PrefixSum.Exclusive(FirstPages)][];
        isBegun = new bool[Pages.Length];
    }

    public TexelKind Kind { get; }

    public int Width { get; }

    public int Height { get; }

    public int LastLevel { get; }

    /// <summary>The pages that are made so far, level by level and row by row.</summary>
    public int[]?[] Pages { get; }

    /// <summary>The index of each level's first page. These are enough for a side of 65,535 texels.</summary>
    public int[] FirstPages { get; } = new int[Lanes.Most];

    /// <summary>Whether any pixel that has gone into the pages so far was less than opaque.</summary>
    public bool HasMetAlpha => hasMetAlpha;

    /// <summary>A page, which is made if need be.</summary>
    [MethodImpl(Inline)]
    public int[] Page(int index, CancellationToken cancellation) =>
        Volatile.Read(ref Pages[index]) ?? Make(index, cancellation);

    static int Side(int full, int level) => Math.Max(1, full >> level);

    static int PagesAlong(int full, int level) => (Side(full, level) + PageStep - 1) / PageStep;

    /// <summary>Two threads may make the same page at once. That wastes a little work, but neither waits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    int[] Make(int index, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        isBegun[index] = true;
        int level = LastLevel;
        while (FirstPages[level] > index)
            level--;
        var (row, column) = Math.DivRem(index - FirstPages[level], PagesAlong(Width, level));
        int left = column * PageStep;
        int top = row * PageStep;
        int width = Math.Min(PageSide, Side(Width, level) - left);
        int height = Math.Min(PageSide, Side(Height, level) - top);
        int[] draft = ArrayPool<int>.Shared.Rent(PageSide * PageSide);
        void FillFrom(int start, PixelRect area) => Fill(level, area, draft.AsSpan(start), PageSide, cancellation);

        FillFrom(0, new(left, top, width, height));
        if (width < PageSide)
            FillFrom(width, new(0, top, 1, height));
        if (height < PageSide)
            FillFrom(height * PageSide, new(left, 0, width, 1));
        if (width < PageSide && height < PageSide)
            FillFrom(height * PageSide + width, new(0, 0, 1, 1));
        int[] page = Keep(draft.AsSpan(0, PageSide * Math.Min(PageSide, height + 1)), isFull: width == PageSide);
        ArrayPool<int>.Shared.Return(draft);
        Volatile.Write(ref Pages[index], page);
        return page;
    }

    /// <summary>Pages of one colour share their memory, as most of an emission map's can.</summary>
    int[] Keep(ReadOnlySpan<int> texels, bool isFull)
    {
        if (isFull && texels.Length == PageSide * PageSide && !texels.ContainsAnyExcept(texels[0]))
            return plainPages.GetOrAdd(texels[0], static texel => [.. Enumerable.Repeat(texel, PageSide * PageSide)]);
        var page = GC.AllocateUninitializedArray<int>(texels.Length);
        texels.CopyTo(page);
        return page;
    }

    /// <summary>Works out the texels of an area of a level, in rows a stride apart.</summary>
    void Fill(int level, PixelRect area, Span<int> texels, int stride, CancellationToken cancellation)
    {
        if (level < given.Length)
        {
            Convert(given[level], area, texels, stride);
            return;
        }

        var halving = new Halving(Side(Width, level - 1), Side(Height, level - 1), Kind == TexelKind.Color);
        var under = halving.Under(area);
        int[] finer = ArrayPool<int>.Shared.Rent(under.Width * under.Height + Halving.Slack);
        // The finest levels are large, so their pages are not made just to be halved, unless some are in use anyway.
        if (level == given.Length || (level == 2 && !PagesOver(1, under).Any(page => isBegun[page.Index])))
            Fill(level - 1, under, finer, under.Width, cancellation);
        else
            CopyFromPages(level - 1, under, finer, cancellation);
        halving.Fill(area, finer, texels, stride);
        ArrayPool<int>.Shared.Return(finer);
    }

    [MethodImpl(Kernel)]
    void Convert(PixelSource source, PixelRect area, Span<int> texels, int stride)
    {
        source.Read(area, MemoryMarshal.Cast<int, Rgba>(texels), stride);
        var kind = Kind;
        var common = Ints.AllBitsSet;
        for (int y = 0; y < area.Height; y++)
        {
            var row = texels.Slice(y * stride, area.Width);
            foreach (ref var pixels in MemoryMarshal.Cast<int, Ints>(row))
            {
                common &= pixels;
                pixels = TexelFormat.FromPixels(pixels, kind);
            }

            var rest = row[(row.Length & -Lanes.Count)..];
            common &= ByteLanes.LoadUpTo(rest);
            TexelFormat.FromPixels(ByteLanes.LoadUpTo(rest), kind).StoreUpTo(rest);
        }

        if (common >>> 24 != Lanes.Of((int)byte.MaxValue))
            hasMetAlpha = true;
    }

    void CopyFromPages(int level, PixelRect area, Span<int> texels, CancellationToken cancellation)
    {
        // Pages that no one has begun come first, so threads that want one coarse page share its making.
        foreach (var (index, _, _) in PagesOver(level, area))
        {
            if (!isBegun[index])
                Page(index, cancellation);
        }

        foreach (var (index, left, top) in PagesOver(level, area))
            CopyOverlap(Page(index, cancellation), left, top, area, texels);
    }

    IEnumerable<(int Index, int Left, int Top)> PagesOver(int level, PixelRect area)
    {
        for (int row = area.Y / PageStep; row * PageStep < area.Bottom; row++)
        {
            int firstOfRow = FirstPages[level] + row * PagesAlong(Width, level);
            for (int column = area.X / PageStep; column * PageStep < area.Right; column++)
                yield return (firstOfRow + column, column * PageStep, row * PageStep);
        }
    }

    [MethodImpl(Kernel)]
    static void CopyOverlap(int[] page, int left, int top, PixelRect area, Span<int> texels)
    {
        int x = Math.Max(left, area.X);
        int count = Math.Min(left + PageStep, area.Right) - x;
        for (int y = Math.Max(top, area.Y); y < Math.Min(top + PageStep, area.Bottom); y++)
        {
            var run = page.AsSpan((y - top) * PageSide + x - left, count);
            run.CopyTo(texels[((y - area.Y) * area.Width + x - area.X)..]);
        }
    }
}

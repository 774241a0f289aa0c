using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// A bounding volume hierarchy for rays, built from the top down by the surface area heuristic over a few bins (Wald
/// 2007). It takes longer to build than a <see cref="Bvh"/>, and far less time to search.
/// </summary>
sealed class SahBvh
{
    /// <summary>No search needs a deeper stack.</summary>
    public const int MostDepth = 64;

    const int Bins = 8;

    readonly int leafSize;
    int count = 1;

    /// <param name="boxes">The items' boxes. They are left in the order of the leaves.</param>
    /// <param name="leafSize">The most items in a leaf.</param>
    public SahBvh(ItemBox[] boxes, int leafSize)
    {
        this.leafSize = leafSize;
        Nodes = new BvhNode[Math.Max(0, 2 * boxes.Length - 1)];
        if (boxes.Length > 0)
            Build(0, boxes, 0, boxes.Length, depth: 0);
        Nodes = Nodes[..Math.Min(count, Nodes.Length)];
    }

    /// <summary>The root comes first, if there is anything.</summary>
    public BvhNode[] Nodes { get; }

    [MethodImpl(Inline)]
    public static float HalfArea(Vector3 min, Vector3 max)
    {
        var size = Vector3.MaxNative(max - min, Vector3.Zero);
        return size.X * size.Y + size.Y * size.Z + size.Z * size.X;
    }

    /// <summary>Moves the items of the cheaper side to the front, and returns how many they are.</summary>
    [MethodImpl(Kernel)]
    static int Partition(Span<ItemBox> items, int axis, float least, float extent)
    {
        Span<ItemBox> bins = stackalloc ItemBox[Bins];
        bins.Fill(ItemBox.Nothing);
        float perUnit = Bins / extent;
        int BinOf(in ItemBox item) => Math.Clamp((int)((item.DoubledCenter[axis] - least) * perUnit), 0, Bins - 1);
        foreach (ref readonly var item in items)
        {
            ref var bin = ref bins[BinOf(item)];
            bin = bin.Union(item with { Item = 1 });
        }

        int best = CheapestSplit(bins);
        int front = 0;
        for (int i = 0; i < items.Length; i++)
        {
            if (BinOf(items[i]) >= best)
                continue;
            (items[front], items[i]) = (items[i], items[front]);
            front++;
        }

        return front;
    }

    /// <summary>A ray meets a box as often as its area says, and then pays for each item in it.</summary>
    static int CheapestSplit(ReadOnlySpan<ItemBox> bins)
    {
        Span<float> costs = stackalloc float[Bins];
        ItemBox before = ItemBox.Nothing, after = ItemBox.Nothing;
        for (int bin = 1; bin < Bins; bin++)
        {
            before = before.Union(bins[bin - 1]);
            after = after.Union(bins[Bins - bin]);
            costs[bin] += HalfArea(before.Min, before.Max) * before.Item;
            costs[Bins - bin] += HalfArea(after.Min, after.Max) * after.Item;
        }

        int best = 1;
        for (int bin = 2; bin < Bins; bin++)
            best = costs[bin] < costs[best] ? bin : best;
        return best;
    }

    [MethodImpl(Kernel)]
    void Build(int node, ItemBox[] boxes, int start, int end, int depth)
    {
        var items = boxes.AsSpan(start..end);
        ItemBox all = ItemBox.Nothing, centers = ItemBox.Nothing;
        foreach (ref readonly var item in items)
        {
            all = all.Union(item);
            centers = centers.Union(new(item.DoubledCenter, item.DoubledCenter, 0));
        }

        if (items.Length <= leafSize)
        {
            Nodes[node] = new(all.Min, all.Max, start, items.Length);
            return;
        }

        // Halving from half the greatest depth on keeps even the worst scene within it.
        var size = centers.Max - centers.Min;
        int axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        int front = size[axis] > 0 && depth < MostDepth / 2 ? Partition(items, axis, centers.Min[axis], size[axis]) : 0;
        int middle = start + (front > 0 && front < items.Length ? front : items.Length / 2);
        int children = count;
        count += 2;
        Nodes[node] = new(all.Min, all.Max, children, 0);
        Build(children, boxes, start, middle, depth + 1);
        Build(children + 1, boxes, middle, end, depth + 1);
    }
}

/// <summary>A box, and the number of what is in it; or, in a union, the sum of those numbers.</summary>
readonly record struct ItemBox(Vector3 Min, Vector3 Max, int Item)
{
    public static ItemBox Nothing => new(Vector3.PositiveInfinity, Vector3.NegativeInfinity, 0);

    public Vector3 DoubledCenter => Min + Max;

    [MethodImpl(Inline)]
    public ItemBox Union(in ItemBox other) =>
        new(Vector3.MinNative(Min, other.Min), Vector3.MaxNative(Max, other.Max), Item + other.Item);
}

/// <summary>A leaf of <see cref="Count"/> items, or else a pair of children.</summary>
readonly struct BvhNode(Vector3 min, Vector3 max, int first, int count)
{
    public readonly Vector3 Min = min, Max = max;

    /// <summary>The index of the first item, or of the first child.</summary>
    public readonly int First = first;
    public readonly int Count = count;

    public float HalfArea => SahBvh.HalfArea(Min, Max);
}

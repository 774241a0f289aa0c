namespace Pure.Pipeline.Internal.Geometry;

/// <summary>A search through a <see cref="Bvh"/>.</summary>
interface IBvhSearch
{
    bool MayReach(in Bounds box);

    /// <summary>Returns whether the search should go on.</summary>
    bool Visit(int item);
}

/// <summary>A further test of a <see cref="Bvh"/>'s branches, for which their boxes are too loose.</summary>
interface IBranchFilter
{
    bool MayEnter(int branch);
}

/// <summary>
/// A bounding volume hierarchy, built by sorting the boxes' centres by their Morton codes (Lauterbach and others, "Fast
/// BVH construction on GPUs", 2009).
/// </summary>
sealed class Bvh
{
    const int LeafSize = 4;

    readonly Bounds[] boxes;
    readonly int[] items;
    readonly Branch[] branches;
    int branchCount;

    /// <param name="boxes">The box of each item.</param>
    /// <param name="splitsDepth">False if searches mostly run along Z, so that splitting it would not help.</param>
    public Bvh(Bounds[] boxes, bool splitsDepth = true) : this(boxes.Length, item => boxes[item], splitsDepth)
    {
    }

    /// <summary>The same with no second copy of the boxes.</summary>
    public Bvh(int count, Func<int, Bounds> boxOf, bool splitsDepth = true)
    {
        boxes = GC.AllocateUninitializedArray<Bounds>(count);
        for (int item = 0; item < count; item++)
            boxes[item] = boxOf(item);
        var codes = MortonCodes.Of(boxes, splitsDepth);
        items = [.. Enumerable.Range(0, count)];
        Array.Sort(codes, items);
        for (int slot = 0; slot < count; slot++)
            boxes[slot] = boxOf(items[slot]);
        branches = new Branch[CountBranches(codes)];
        if (count > 0)
            Build(codes, 0, count);
    }

    /// <summary>The items, with those that lie close together mostly close in the list.</summary>
    public ReadOnlySpan<int> Items => items;

    public int BranchCount => branches.Length;

    public static Bvh Of(Point3[] points) => new(points.Length, item => new(points[item], points[item]));

    /// <summary>The box of two points, grown on every side.</summary>
    public static Bounds Around(Point3 a, Point3 b, double margin)
    {
        var box = new Bounds(a, a).Including(b);
        var growth = new Vec3(margin, margin, margin);
        return new(box.Min - growth, box.Max + growth);
    }

    public static bool Overlap(in Bounds a, in Bounds b) =>
        a.Min.X <= b.Max.X & b.Min.X <= a.Max.X & a.Min.Y <= b.Max.Y & b.Min.Y <= a.Max.Y
        & a.Min.Z <= b.Max.Z & b.Min.Z <= a.Max.Z;

    /// <summary>Replaces the list's content with the items whose boxes overlap a box.</summary>
    public void FindOverlapping(Bounds box, List<int> found)
    {
        found.Clear();
        Search(new Overlapping(box, found));
    }

    public Bounds BoxAt(int slot) => boxes[slot];

    /// <summary>A branch's box, and the slots of <see cref="Items"/> that lie below it.</summary>
    public (Bounds Box, int Start, int Count) Describe(int branch) =>
        (branches[branch].Box, branches[branch].Start, branches[branch].End - branches[branch].Start);

    public void Search<TSearch>(TSearch search) where TSearch : struct, IBvhSearch =>
        Search(search, default(EveryBranch));

    public void Search<TSearch, TFilter>(TSearch search, TFilter filter)
        where TSearch : struct, IBvhSearch
        where TFilter : struct, IBranchFilter
    {
        for (int index = 0; index < branches.Length;)
        {
            ref readonly var branch = ref branches[index];
            bool enters = search.MayReach(branch.Box) && filter.MayEnter(index);
            index = enters ? index + 1 : branch.Next;
            for (int slot = branch.Start; enters && branch.IsLeaf && slot < branch.End; slot++)
            {
                if (search.MayReach(boxes[slot]) && !search.Visit(items[slot]))
                    return;
            }
        }
    }

    /// <summary>
    /// Finds the items that overlap the one at a slot of <see cref="Items"/> and come after it there.
    /// </summary>
    public void FindLaterOverlapping<TFilter>(int slot, TFilter filter, List<int> found)
        where TFilter : struct, IBranchFilter
    {
        found.Clear();
        ref readonly var box = ref boxes[slot];
        for (int index = 0; index < branches.Length;)
        {
            ref readonly var branch = ref branches[index];
            bool enters = branch.End > slot + 1 && Overlap(box, branch.Box) && filter.MayEnter(index);
            index = enters ? index + 1 : branch.Next;
            for (int other = Math.Max(branch.Start, slot + 1); enters && branch.IsLeaf && other < branch.End; other++)
            {
                if (Overlap(box, boxes[other]))
                    found.Add(items[other]);
            }
        }
    }

    Bounds Build(ulong[] codes, int start, int end)
    {
        var index = branchCount++;
        var box = Bounds.Empty;
        if (end - start > LeafSize)
        {
            int middle = start + MortonCodes.Split(codes.AsSpan(start..end));
            box = Build(codes, start, middle).Including(Build(codes, middle, end));
        }
        else
        {
            foreach (var item in boxes.AsSpan(start..end))
                box = box.Including(item);
        }

        branches[index] = new(box, start, end, branchCount);
        return box;
    }

    static int CountBranches(ReadOnlySpan<ulong> codes)
    {
        if (codes.Length <= LeafSize)
            return Math.Min(codes.Length, 1);
        int middle = MortonCodes.Split(codes);
        return 1 + CountBranches(codes[..middle]) + CountBranches(codes[middle..]);
    }

    /// <summary>Branches are stored depth first, and <c>Next</c> is the first one that is not below this.</summary>
    readonly struct Branch(Bounds box, int start, int end, int next)
    {
        public readonly Bounds Box = box;
        public readonly int Start = start, End = end, Next = next;

        public bool IsLeaf => End - Start <= LeafSize;
    }

    readonly struct EveryBranch : IBranchFilter
    {
        public bool MayEnter(int branch) => true;
    }

    readonly struct Overlapping(Bounds wanted, List<int> found) : IBvhSearch
    {
        public bool MayReach(in Bounds box) => Overlap(wanted, box);

        public bool Visit(int item)
        {
            found.Add(item);
            return true;
        }
    }
}

using System.Numerics;

namespace Pure.Pipeline.Internal.Geometry;

/// <summary>A search through a <see cref="Bvh"/>.</summary>
interface IBvhSearch
{
    bool MayReach(in Bounds box);

    /// <summary>Returns whether the search should go on.</summary>
    bool Visit(int item);
}

/// <summary>A hierarchy of boxes, built by sorting their centres along a Z-order curve.</summary>
sealed class Bvh
{
    const int LeafSize = 4, BitsPerAxis = 21;

    readonly Bounds[] boxes;
    readonly int[] items;
    readonly Branch[] branches;
    int branchCount;

    /// <param name="boxes">The box of each item.</param>
    /// <param name="splitsDepth">False if searches mostly run along Z, so that splitting it would not help.</param>
    public Bvh(Bounds[] boxes, bool splitsDepth = true)
    {
        var codes = Codes(boxes, splitsDepth);
        items = [.. Enumerable.Range(0, boxes.Length)];
        Array.Sort(codes, items);
        this.boxes = Array.ConvertAll(items, item => boxes[item]);
        branches = new Branch[CountBranches(codes)];
        if (boxes.Length > 0)
            Build(codes, 0, boxes.Length);
    }

    /// <summary>The items, with those that lie close together mostly close in the list.</summary>
    public ReadOnlySpan<int> Items => items;

    public static Bvh Of(Point3[] points) => new(Array.ConvertAll(points, point => new Bounds(point, point)));

    /// <summary>The box of two points, grown on every side.</summary>
    public static Bounds Around(Point3 a, Point3 b, double margin)
    {
        var (box, growth) = (new Bounds(a, a).Including(b), new Vec3(margin, margin, margin));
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

    public void Search<TSearch>(TSearch search) where TSearch : struct, IBvhSearch
    {
        for (int index = 0; index < branches.Length;)
        {
            ref readonly var branch = ref branches[index];
            bool enters = search.MayReach(branch.Box);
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
    public void FindLaterOverlapping(int slot, List<int> found)
    {
        found.Clear();
        ref readonly var box = ref boxes[slot];
        for (int index = 0; index < branches.Length;)
        {
            ref readonly var branch = ref branches[index];
            bool enters = branch.End > slot + 1 && Overlap(box, branch.Box);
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
        var (index, box) = (branchCount++, Bounds.Empty);
        if (end - start > LeafSize)
        {
            int middle = start + Split(codes.AsSpan(start..end));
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
        int middle = Split(codes);
        return 1 + CountBranches(codes[..middle]) + CountBranches(codes[middle..]);
    }

    /// <summary>Where the highest bit in which sorted codes differ changes.</summary>
    static int Split(ReadOnlySpan<ulong> codes)
    {
        if (codes[0] == codes[^1])
            return codes.Length / 2;
        int bit = BitOperations.Log2(codes[0] ^ codes[^1]);
        var (low, high) = (0, codes.Length - 1);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = (codes[middle] >> bit & 1) == 0 ? (middle, high) : (low, middle);
        }

        return high;
    }

    static ulong[] Codes(Bounds[] boxes, bool splitsDepth)
    {
        var all = Bounds.Empty;
        foreach (var box in boxes)
            all = all.Including(box.Center);
        double side = Math.Max(Math.Max(all.Size.X, all.Size.Y), splitsDepth ? all.Size.Z : 0);
        double cellsPerUnit = side > 0 ? ((1 << BitsPerAxis) - 1) / side : 0;
        return Array.ConvertAll(boxes, box =>
        {
            var cell = (box.Center - all.Min) * cellsPerUnit;
            return Spread(cell.X) << 2 | Spread(cell.Y) << 1 | (splitsDepth ? Spread(cell.Z) : 0);
        });
    }

    /// <summary>Puts two zeros between each two bits of a number's whole part.</summary>
    static ulong Spread(double number)
    {
        ulong bits = (ulong)number;
        bits = (bits | bits << 32) & 0x001F00000000FFFF;
        bits = (bits | bits << 16) & 0x001F0000FF0000FF;
        bits = (bits | bits << 8) & 0x100F00F00F00F00F;
        bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
        return (bits | bits << 2) & 0x1249249249249249;
    }

    /// <summary>Branches are stored depth first, and <c>Next</c> is the first one that is not below this.</summary>
    readonly struct Branch(Bounds box, int start, int end, int next)
    {
        public readonly Bounds Box = box;
        public readonly int Start = start, End = end, Next = next;

        public bool IsLeaf => End - Start <= LeafSize;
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

using Pure.Pipeline.Internal.Geometry;
using Pure.Pipeline.Internal.HiddenSurfaces.Shared;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>
/// Puts faces in an order in which none is painted over something that hides it. It takes the farthest; if that may
/// hide another, the other goes first; and if they then go round in a circle, one of them is split.
/// </summary>
sealed class DepthSort
{
    readonly Part[] wholes;
    readonly Bvh neighbourhood;
    readonly List<int> neighbours = [];

    /// <summary>The parts that were moved to the head of the list. Each waits for the next.</summary>
    readonly List<Part> waiting = [];

    /// <summary>The samples to be painted, if known. The order of two parts that share none cannot show.</summary>
    readonly Coverage? coverage;

    public DepthSort(ScreenFace[] faces, Coverage? coverage, CancellationToken cancellation)
    {
        this.coverage = coverage;
        wholes = Array.ConvertAll(faces, face => new Part(new(face), null));
        wholes = Array.FindAll(wholes, whole => Meet(whole, whole));
        neighbourhood = new(Array.ConvertAll(wholes, whole => whole.Shard.Extent), splitsDepth: false);
        var list = new Stack<Part>(wholes.OrderByDescending(whole => whole.Shard.Extent.Min.Z));
        while (waiting.Count > 0 || list.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (waiting.Count > 0)
                Examine(waiting[^1]);
            else if (list.Peek() is { IsPainted: false, Halves: [] } farthest)
                MoveToHead(farthest);
            else
                Array.ForEach(list.Pop().Halves, list.Push);
        }
    }

    public List<Shard> Order { get; } = [];

    public int Splits { get; private set; }

    /// <summary>Paints the part at the head of the list, unless another must go first or a cut be made.</summary>
    void Examine(Part p)
    {
        for (var rivals = p.Rivals!; rivals.TryPeek(out var q);)
        {
            // A rival stays on the list while p gives way to it, as it may be split before it is painted.
            bool isInTheWay = !q.IsPainted && NewellTests.MayHide(p.Shard, q.Shard) && Meet(p, q);
            if (isInTheWay && q.Halves is [] && TryToGiveWay(p, q))
                return;
            rivals.Pop();
            if (isInTheWay)
                Array.ForEach(q.Halves, rivals.Push);
        }

        Order.Add(p.Shard);
        SendBack(p);
        p.MarkPainted();
    }

    /// <summary>Fails only in a circle of faces that coincide within rounding, where any order will do.</summary>
    bool TryToGiveWay(Part p, Part q)
    {
        var (small, large) = BySize(p, q);
        if (NewellTests.MayHide(q.Shard, p.Shard) && TrySplitEither(small, large, NewellTests.CutByPlane))
            return true;
        if (q.IsWaiting)
        {
            var circle = waiting[waiting.LastIndexOf(q)..];
            return TryBreak(circle, NewellTests.CutByPlane) || TryBreak(circle, NewellTests.CutByEdge);
        }

        MoveToHead(q);
        return true;
    }

    /// <summary>Cuts the largest parts first, as one large part tends to lie in many circles.</summary>
    bool TryBreak(List<Part> circle, Func<Shard, Shard, Linear?> findCut) => circle
        .Select((part, i) => BySize(part, circle[(i + 1) % circle.Count]))
        .OrderByDescending(pair => pair.Small.Size)
        .Any(pair => TrySplitEither(pair.Large, pair.Small, findCut));

    static (Part Small, Part Large) BySize(Part p, Part q) => p.Size <= q.Size ? (p, q) : (q, p);

    bool TrySplitEither(Part first, Part second, Func<Shard, Shard, Linear?> findCut) =>
        TrySplit(first, findCut(first.Shard, second.Shard)) || TrySplit(second, findCut(second.Shard, first.Shard));

    bool TrySplit(Part part, Linear? cut)
    {
        if (cut is not { } line)
            return false;
        Halving.CheckSplits(++Splits, wholes.Length, "the painter's algorithm");
        SendBack(part);
        part.Halves = [new(part.Shard.Part(line, true), part), new(part.Shard.Part(line, false), part)];

        // The larger half goes on where the whole left off. The smaller is sooner served by a search of its own.
        part.Halves.MaxBy(half => half.Size)!.Rivals = part.Rivals;
        foreach (var half in part.Halves.Where(half => !Meet(half, half)))
            half.MarkPainted();
        return true;
    }

    bool Meet(Part p, Part q) => coverage is null || p.Shard.MayShareSample(q.Shard, coverage);

    void MoveToHead(Part part)
    {
        part.Rivals ??= new(Suspects(part));
        part.IsWaiting = true;
        waiting.Add(part);
    }

    /// <summary>Only what lies in a part's box on the screen, and not wholly nearer, can be hidden by it.</summary>
    IEnumerable<Part> Suspects(Part part)
    {
        var (min, max) = part.Shard.Extent;
        neighbourhood.FindOverlapping(new(min with { Z = double.NegativeInfinity }, max), neighbours);
        return neighbours.Select(face => wholes[face])
            .Where(other => !other.IsPainted && other.Shard.Face != part.Shard.Face);
    }

    /// <summary>Takes a part from the head of the list, with those that were moved ahead for its sake.</summary>
    void SendBack(Part part)
    {
        while (part.IsWaiting)
        {
            waiting[^1].IsWaiting = false;
            waiting.RemoveAt(waiting.Count - 1);
        }
    }

    /// <summary>A face or a piece of one. It is kept when split, so that one test can clear all its pieces.</summary>
    sealed class Part(Shard shard, Part? whole)
    {
        public Part? Whole => whole;

        public Shard Shard => shard;

        public double Size => shard.Extent.Size.X * shard.Extent.Size.Y;

        public Part[] Halves { get; set; } = [];

        /// <summary>Once it has been at the head, the parts that it has yet to be tested against.</summary>
        public Stack<Part>? Rivals { get; set; }

        public bool IsWaiting { get; set; }

        public bool IsPainted { get; private set; }

        public void MarkPainted()
        {
            for (var part = this; part?.Halves is [] or [{ IsPainted: true }, { IsPainted: true }]; part = part.Whole)
                (part.IsPainted, part.Rivals) = (true, null);
        }
    }
}

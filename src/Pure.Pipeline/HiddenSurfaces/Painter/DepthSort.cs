namespace Pure.Pipeline;

/// <summary>
/// Puts faces in an order in which none is painted over something that hides it. It takes the farthest; if that may
/// hide another, the other goes first; and if they then go round in a circle, one of them is split.
/// </summary>
sealed class DepthSort
{
    readonly Part[] wholes;
    readonly BoxTree neighbourhood;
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
        while (p.Rivals!.TryPop(out var q))
        {
            if (q.IsPainted || !NewellTests.MayHide(p.Shard, q.Shard) || !Meet(p, q))
                continue;
            if (q.Halves is [_, _])
                Array.ForEach(q.Halves, p.Rivals.Push);
            else if (TryToGiveWay(p, q))
                return;
        }

        Order.Add(p.Shard);
        SendBack(p);
        p.MarkPainted();
    }

    /// <summary>Fails only in a circle of faces that coincide within rounding, where any order will do.</summary>
    bool TryToGiveWay(Part p, Part q)
    {
        if (NewellTests.MayHide(q.Shard, p.Shard) && TrySplit(p, NewellTests.CutByPlane(p.Shard, q.Shard)))
            return true;
        if (q.IsWaiting)
        {
            var circle = waiting[waiting.LastIndexOf(q)..];
            return TryBreak(circle, NewellTests.CutByPlane) || TryBreak(circle, NewellTests.CutByEdge);
        }

        // It may be split before it is painted, so it is looked at again.
        p.Rivals!.Push(q);
        MoveToHead(q);
        return true;
    }

    bool TryBreak(List<Part> circle, Func<Shard, Shard, Linear?> findCut)
    {
        for (int i = circle.Count - 1; i >= 0; i--)
        {
            var (p, q) = (circle[i], circle[(i + 1) % circle.Count]);
            if (TrySplit(p, findCut(p.Shard, q.Shard)) || TrySplit(q, findCut(q.Shard, p.Shard)))
                return true;
        }

        return false;
    }

    bool TrySplit(Part part, Linear? cut)
    {
        if (cut is not { } line)
            return false;
        Halving.CheckSplits(++Splits, wholes.Length, "the painter's algorithm");
        SendBack(part);
        part.Halves = [new(part.Shard.Part(line, true), part), new(part.Shard.Part(line, false), part)];
        foreach (var half in part.Halves.Where(half => !Meet(half, half)))
            half.MarkPainted();
        return true;
    }

    bool Meet(Part p, Part q) => coverage is null || p.Shard.MayShareSample(q.Shard, coverage);

    void MoveToHead(Part part)
    {
        // Only what lies in its box on the screen, and not wholly nearer, can be hidden by it.
        var (min, max) = part.Shard.Extent;
        neighbourhood.FindOverlapping(new(min with { Z = double.NegativeInfinity }, max), neighbours);
        part.Rivals = [];
        foreach (int face in neighbours)
        {
            if (!wholes[face].IsPainted && wholes[face].Shard.Face != part.Shard.Face)
                part.Rivals.Push(wholes[face]);
        }

        waiting.Add(part);
    }

    /// <summary>Takes a part from the head of the list, with those that were moved ahead for its sake.</summary>
    void SendBack(Part part)
    {
        while (part.IsWaiting)
        {
            waiting[^1].Rivals = null;
            waiting.RemoveAt(waiting.Count - 1);
        }
    }

    /// <summary>A face or a piece of one. It is kept when split, so that one test can clear all its pieces.</summary>
    sealed class Part(Shard shard, Part? whole)
    {
        readonly Part? whole = whole;

        public Shard Shard => shard;

        public Part[] Halves { get; set; } = [];

        /// <summary>While it waits, the parts that it has yet to be tested against.</summary>
        public Stack<Part>? Rivals { get; set; }

        public bool IsWaiting => Rivals is not null;

        public bool IsPainted { get; private set; }

        public void MarkPainted()
        {
            for (var part = this; part?.Halves is [] or [{ IsPainted: true }, { IsPainted: true }]; part = part.whole)
                part.IsPainted = true;
        }
    }
}

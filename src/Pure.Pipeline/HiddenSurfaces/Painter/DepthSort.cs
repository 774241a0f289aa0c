namespace Pure.Pipeline;

/// <summary>
/// Puts faces in an order in which none is painted over something that hides it. It takes the farthest; if that may
/// hide another, the other goes first; and if they then go round in a circle, one of them is split.
/// </summary>
sealed class DepthSort
{
    readonly BoxTree neighbourhood;

    /// <summary>For each face, its parts that are still to be painted.</summary>
    readonly List<Shard>[] unpainted;

    /// <summary>The parts that were moved to the head of the list. Each waits for the next.</summary>
    readonly List<Part> waiting = [];
    readonly HashSet<Shard> marked = [];
    readonly List<int> neighbours = [];

    public DepthSort(ScreenFace[] faces, CancellationToken cancellation)
    {
        var extents = Array.ConvertAll(faces, face =>
            new Bounds(new(face.Box.Left, face.Box.Top, 0), new(face.Box.Right, face.Box.Bottom, 0)));
        neighbourhood = new(extents, splitsDepth: false);
        unpainted = Array.ConvertAll(faces, face => new List<Shard> { new(face) });
        foreach (int face in Enumerable.Range(0, faces.Length).OrderBy(face => Farthest(faces[face].Triangle)))
        {
            while (waiting.Count > 0 || unpainted[face].Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                if (waiting.Count == 0)
                    MoveToHead(new(face, unpainted[face][^1]));
                Step();
            }
        }
    }

    public List<Shard> Order { get; } = [];

    public int Splits { get; private set; }

    static float Farthest(in ScreenTriangle triangle) =>
        Math.Min(triangle.A.Nearness, Math.Min(triangle.B.Nearness, triangle.C.Nearness));

    void Step()
    {
        var p = waiting[^1];
        foreach (var q in MayBeHiddenBy(p))
        {
            bool isMutual = NewellTests.MayHide(q.Shard, p.Shard);
            if (isMutual && TrySplit(p, NewellTests.CutByPlane(p.Shard, q.Shard)))
                return;
            if (!marked.Contains(q.Shard))
            {
                MoveToHead(q);
                return;
            }

            // A circle that no cut can break is one of faces that coincide within rounding, so any order will do.
            var circle = waiting[waiting.LastIndexOf(q)..];
            if (TryBreak(circle, NewellTests.CutByPlane) || TryBreak(circle, NewellTests.CutByEdge))
                return;
        }

        Order.Add(p.Shard);
        Retire(p);
    }

    IEnumerable<Part> MayBeHiddenBy(Part p)
    {
        var (across, down) = (p.Shard.RangeOf(new(1, 0, 0)), p.Shard.RangeOf(new(0, 1, 0)));
        neighbourhood.FindOverlapping(new(new(across.Least, down.Least, 0), new(across.Most, down.Most, 0)), neighbours);
        foreach (int face in neighbours)
        {
            foreach (var q in unpainted[face])
            {
                if (face != p.Face && NewellTests.MayHide(p.Shard, q))
                    yield return new(face, q);
            }
        }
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
        Halving.CheckSplits(++Splits, unpainted.Length, "the painter's algorithm");
        Retire(part);
        unpainted[part.Face].AddRange(part.Shard.Part(line, true), part.Shard.Part(line, false));
        return true;
    }

    void MoveToHead(Part part)
    {
        waiting.Add(part);
        marked.Add(part.Shard);
    }

    /// <summary>Takes a part off the list, and sends back those that were moved ahead for its sake.</summary>
    void Retire(Part part)
    {
        unpainted[part.Face].Remove(part.Shard);
        while (marked.Contains(part.Shard))
        {
            marked.Remove(waiting[^1].Shard);
            waiting.RemoveAt(waiting.Count - 1);
        }
    }

    readonly record struct Part(int Face, Shard Shard);
}

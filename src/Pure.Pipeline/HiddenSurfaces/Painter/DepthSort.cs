using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

/// <summary>
/// Newell, Newell and Sancha's depth sort (1972) puts faces in an order in which none is painted over something that
/// hides it. It takes the farthest, P; if that may hide another, Q, then Q goes first; and if they then go round in a
/// circle, one of them is split.
/// </summary>
sealed class DepthSort
{
    const int FacesPerJob = 1024;

    readonly MaskGrid grid;
    readonly PolygonBins bins;
    readonly int faceCount;

    /// <summary>The polygons that were moved to the head of the list. Each waits for the next.</summary>
    readonly List<SortedPolygon> waiting = [];

    /// <param name="faces">What to sort.</param>
    /// <param name="grid">Where the order can show. What touches none of its sites is left out.</param>
    /// <param name="execution">The threads and cancellation.</param>
    public DepthSort(ScreenFace[] faces, MaskGrid grid, Execution execution)
    {
        this.grid = grid;
        bins = new(grid.Count);
        faceCount = faces.Length;
        var wholes = new SortedPolygon[faces.Length];
        execution.ForRanges(faces.Length, FacesPerJob, (first, end) =>
        {
            for (int i = first; i < end; i++)
                wholes[i] = new(new(faces[i]), grid.MasksOf(faces[i]));
        });
        Array.ForEach(wholes, bins.Add);

        var list = new Stack<SortedPolygon>(wholes.OrderByDescending(whole => whole.Shape.Extent.Min.Z));
        while (waiting.Count > 0 || list.Count > 0)
        {
            execution.Cancellation.ThrowIfCancellationRequested();
            if (waiting.Count > 0)
                Examine(waiting[^1]);
            else if (!list.Peek().IsDone)
                MoveToHead(list.Peek());
            else
                Array.ForEach(list.Pop().Halves, list.Push);
        }
    }

    public List<ClippedFace> Order { get; } = [];

    public int Splits { get; private set; }

    /// <summary>Paints the polygon at the head of the list, unless another must go first or a cut be made.</summary>
    void Examine(SortedPolygon p)
    {
        for (var rivals = p.Rivals!; rivals.TryPeek(out var q);)
        {
            // A rival stays on the list while P gives way to it, as it may be split before it is painted.
            if (MaskGrid.Meet(p.Masks, q.Masks) && NewellTests.MayHide(p.Shape, q.Shape) && TryToGiveWay(p, q))
                return;
            foreach (var half in rivals.Pop().Halves)
                rivals.Push(half);
        }

        Order.Add(p.Shape);
        SendBack(p);
        p.Finish();
    }

    /// <summary>Fails only in a circle of faces that coincide within rounding, where any order will do.</summary>
    bool TryToGiveWay(SortedPolygon p, SortedPolygon q)
    {
        var (small, large) = BySize(p, q);
        if (NewellTests.MayHide(q.Shape, p.Shape) && TrySplitEither(small, large, NewellTests.CutByPlane))
            return true;
        if (q.IsWaiting)
        {
            var circle = waiting[waiting.LastIndexOf(q)..];
            return TryBreak(circle, NewellTests.CutByPlane) || TryBreak(circle, NewellTests.CutByEdge);
        }

        MoveToHead(q);
        return true;
    }

    /// <summary>Cuts the largest polygons first, as a large one tends to lie in many circles.</summary>
    bool TryBreak(List<SortedPolygon> circle, CutFinder findCut) => circle
        .Select((polygon, i) => BySize(polygon, circle[(i + 1) % circle.Count]))
        .OrderByDescending(pair => pair.Small.Size)
        .Any(pair => TrySplitEither(pair.Large, pair.Small, findCut));

    static (SortedPolygon Small, SortedPolygon Large) BySize(SortedPolygon p, SortedPolygon q) =>
        p.Size <= q.Size ? (p, q) : (q, p);

    bool TrySplitEither(SortedPolygon first, SortedPolygon second, CutFinder findCut) =>
        TrySplit(first, findCut(first.Shape, second.Shape)) || TrySplit(second, findCut(second.Shape, first.Shape));

    bool TrySplit(SortedPolygon whole, LinearFunction? cut)
    {
        if (cut is not { } line)
            return false;
        Splits++;
        SplitLimit.Check(Splits, faceCount, "the painter's algorithm");
        SortedPolygon Half(bool side) => new(whole.Shape.Part(line, side), grid.Part(whole.Masks, line, side));
        var (small, large) = BySize(Half(true), Half(false));
        bins.Add(small);
        bins.Add(large);

        // The larger half goes on where the whole left off. The smaller is sooner served by a search of its own.
        large.Rivals = whole.Rivals;
        SendBack(whole);
        whole.Finish(small, large);
        return true;
    }

    void MoveToHead(SortedPolygon polygon)
    {
        polygon.Rivals ??= bins.RivalsOf(polygon);
        polygon.IsWaiting = true;
        waiting.Add(polygon);
    }

    /// <summary>Takes a polygon from the head of the list, with those that were moved ahead for its sake.</summary>
    void SendBack(SortedPolygon polygon)
    {
        while (polygon.IsWaiting)
        {
            waiting[^1].IsWaiting = false;
            waiting.RemoveAt(waiting.Count - 1);
        }
    }

    delegate LinearFunction? CutFinder(ClippedFace polygon, ClippedFace other);
}

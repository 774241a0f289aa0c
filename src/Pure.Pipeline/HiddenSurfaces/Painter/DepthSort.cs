using System.Runtime.InteropServices;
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

    /// <summary>The polygons from first to last, each with the sites that it touches.</summary>
    public List<(ClippedFace Shape, CellMask[] Masks)> Order { get; } = [];

    public int Splits { get; private set; }

    /// <summary>Paints each polygon over whatever is there, with no look at depth.</summary>
    public void Paint(FragmentBuffer buffer)
    {
        foreach (var (shape, masks) in Order)
        {
            buffer.Cancellation.ThrowIfCancellationRequested();
            grid.Paint(shape.Face, masks, buffer);
        }
    }

    /// <summary>Adds the polygon at the head to the order, unless another must go first or a cut be made.</summary>
    void Examine(SortedPolygon p)
    {
        for (var rivals = p.Rivals!; rivals.TryPeek(out var q);)
        {
            // A rival stays on the list while P gives way to it, as it may be split before it is painted.
            if (CellMask.Meet(p.Masks, q.Masks) && NewellTests.MayHide(p.Shape, q.Shape) && TryToGiveWay(p, q))
                return;
            foreach (var half in rivals.Pop().Halves)
                rivals.Push(half);
        }

        Order.Add((p.Shape, p.Masks));
        SendBack(p);
        p.Finish();
    }

    /// <summary>Fails only in a circle of faces that coincide within rounding, where any order will do.</summary>
    bool TryToGiveWay(SortedPolygon p, SortedPolygon q)
    {
        var (small, large) = BySize(p, q);
        if (NewellTests.MayHide(q.Shape, p.Shape) && TrySplit(CutEither(small, large, NewellTests.CutByPlane)))
            return true;
        if (q.IsWaiting)
        {
            var circle = CollectionsMarshal.AsSpan(waiting)[waiting.LastIndexOf(q)..];
            return TryBreak(circle, NewellTests.CutByPlane) || TryBreak(circle, NewellTests.CutByEdge);
        }

        MoveToHead(q);
        return true;
    }

    /// <summary>Cuts the largest polygons first, as a large one tends to lie in many circles.</summary>
    bool TryBreak(ReadOnlySpan<SortedPolygon> circle, CutFinder findCut)
    {
        Cut? best = null;
        double bestSize = double.NegativeInfinity;
        var before = circle[^1];
        foreach (var next in circle)
        {
            var (small, large) = BySize(before, next);
            if (small.Size > bestSize && CutEither(large, small, findCut) is { } cut)
            {
                best = cut;
                bestSize = small.Size;
            }

            before = next;
        }

        return TrySplit(best);
    }

    static (SortedPolygon Small, SortedPolygon Large) BySize(SortedPolygon p, SortedPolygon q) =>
        p.Size <= q.Size ? (p, q) : (q, p);

    static Cut? CutEither(SortedPolygon first, SortedPolygon second, CutFinder findCut) =>
        findCut(first.Shape, second.Shape) is { } line ? new(first, line)
        : findCut(second.Shape, first.Shape) is { } other ? new(second, other)
        : null;

    bool TrySplit(Cut? cut)
    {
        if (cut is not var (whole, line))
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

    readonly record struct Cut(SortedPolygon Polygon, LinearFunction Line);

    delegate LinearFunction? CutFinder(ClippedFace polygon, ClippedFace other);
}

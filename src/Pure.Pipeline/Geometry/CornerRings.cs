namespace Pure.Pipeline.Internal.Geometry;

/// <summary>
/// Outlines as rings of linked corners, from which triangles are cut. Whatever is cut and in whatever order, the
/// triangles and the rings that are left have the first outlines as their border, so no crack can open.
/// </summary>
sealed class CornerRings
{
    readonly GrowableArray<Corner> corners = new();

    /// <summary>Rings of the given numbers of corners. At first corner k lies on point k.</summary>
    public CornerRings(ReadOnlySpan<int> sizes)
    {
        foreach (int size in sizes)
        {
            int first = corners.Count;
            corners.Reserve(first + size);
            for (int step = 0; step < size; step++)
                corners.Add(new(first + step, first + (step + size - 1) % size, first + (step + 1) % size));
        }

        Triangles.Reserve(3L * corners.Count);
    }

    /// <summary>Three points for each triangle that was cut off.</summary>
    public GrowableArray<int> Triangles { get; } = new();

    public int PointOf(int corner) => corners[corner].Point;

    public int Before(int corner) => corners[corner].Before;

    public int After(int corner) => corners[corner].After;

    /// <summary>Prefetches a corner and those that were first beside it.</summary>
    public void Prefetch(int corner) => ((ReadOnlySpan<Corner>)corners.Span).Prefetch(corner - 1, 3);

    /// <summary>Whether a corner is still part of a ring of three or more.</summary>
    public bool IsLeft(int corner) => After(Before(corner)) == corner && Before(corner) != After(corner);

    /// <summary>Cuts off the triangle of a corner and its two neighbours.</summary>
    public void ClipEar(int tip)
    {
        var (point, before, after) = corners[tip];
        Triangles.Add(PointOf(before));
        Triangles.Add(point);
        Triangles.Add(PointOf(after));
        Link(before, after);
    }

    /// <summary>
    /// Cuts along a diagonal, which parts one ring or joins two. The diagonal runs from the first corner to the
    /// second on one side, and back between copies of them on the other.
    /// </summary>
    /// <returns>The copy of <paramref name="to"/>.</returns>
    public int AddDiagonal(int from, int to)
    {
        int fromCopy = corners.Count;
        int toCopy = fromCopy + 1;
        corners.Add(corners[from]);
        corners.Add(corners[to]);
        Link(Before(to), toCopy);
        Link(toCopy, fromCopy);
        Link(fromCopy, After(from));
        Link(from, to);
        return toCopy;
    }

    void Link(int from, int to)
    {
        corners[from].After = to;
        corners[to].Before = from;
    }

    record struct Corner(int Point, int Before, int After);
}

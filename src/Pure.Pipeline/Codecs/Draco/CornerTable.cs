namespace Pure.Pipeline.Internal.Codecs.Draco;

/// <summary>
/// Rossignac's corner table. Triangle t has the corners 3t, 3t + 1 and 3t + 2, and each knows the corner that faces it
/// across its opposite edge. That relation is mutual, so a walk round a vertex either ends or comes back to its start.
/// </summary>
/// <param name="opposites">For each corner, the one that faces it, or <see cref="None"/>.</param>
/// <param name="vertices">For each corner, its vertex.</param>
/// <param name="leftmost">For each vertex, the corner from which swinging right passes all that it has.</param>
sealed class CornerTable(int[] opposites, int[] vertices, int[] leftmost)
{
    public const int None = -1;

    public int CornerCount => vertices.Length;

    public int VertexCount => leftmost.Length;

    public int[] Vertices => vertices;

    public int[] Leftmost => leftmost;

    /// <summary>The next corner of the same triangle. A branch here could not be predicted, so there is none.</summary>
    [MethodImpl(Inline)]
    public static int Next(int corner) => corner + 1 - 3 * ((uint)corner % 3 == 2 ? 1 : 0);

    [MethodImpl(Inline)]
    public static int Previous(int corner) => corner - 1 + 3 * ((uint)corner % 3 == 0 ? 1 : 0);

    public int Opposite(int corner) => opposites[corner];

    /// <summary>The far corner of the triangle to the right, as seen when entering towards this corner.</summary>
    [MethodImpl(Inline)]
    public int Right(int corner) => opposites[Next(corner)];

    [MethodImpl(Inline)]
    public int Left(int corner) => opposites[Previous(corner)];

    /// <summary>The same vertex's corner in the next triangle round it.</summary>
    [MethodImpl(Inline)]
    public int SwingLeft(int corner) => Right(corner) is not None and var far ? Next(far) : None;

    [MethodImpl(Inline)]
    public int SwingRight(int corner) => Left(corner) is not None and var far ? Previous(far) : None;

    [MethodImpl(Inline)]
    public bool IsOnBoundary(int vertex) => Right(leftmost[vertex]) == None;

    /// <summary>The corners of a vertex: from one of them leftwards, and after a boundary rightwards from it.</summary>
    public Fan Around(int corner) => new(this, corner);

    /// <summary>
    /// The mesh as one attribute sees it: cut open along its seams, so that each vertex has one value. There is a
    /// bit for each inner edge, in the order of its first corner.
    /// </summary>
    [MethodImpl(Kernel)]
    public CornerTable CutAlong(RansBits isSeam)
    {
        int[] uncut = [.. opposites], cutVertices = new int[CornerCount];
        for (int corner = 0; corner < uncut.Length; corner++)
        {
            if (opposites[corner] > corner && isSeam.Read())
            {
                uncut[corner] = None;
                uncut[opposites[corner]] = None;
            }
        }

        var cut = new CornerTable(uncut, cutVertices, []);
        var starts = new GrowableArray<int>();
        Array.Fill(cutVertices, None);
        for (int corner = 0; corner < uncut.Length; corner++)
        {
            if (cutVertices[corner] != None)
                continue;
            int start = corner;
            foreach (int each in cut.Around(corner))
            {
                cutVertices[each] = starts.Count;
                start = cut.Right(each) == None ? each : start;
            }

            starts.Add(start);
        }

        return new(uncut, cutVertices, starts.Take());
    }

    public struct Fan(CornerTable table, int start)
    {
        bool isGoingRight;

        public int Current { get; private set; } = None;

        public readonly Fan GetEnumerator() => this;

        [MethodImpl(Inline)]
        public bool MoveNext()
        {
            if (Current == None)
            {
                Current = start;
                return true;
            }

            Current = isGoingRight ? table.SwingRight(Current) : table.SwingLeft(Current);
            if (Current == None && !isGoingRight)
            {
                isGoingRight = true;
                Current = table.SwingRight(start);
            }

            return Current != None && Current != start;
        }
    }
}

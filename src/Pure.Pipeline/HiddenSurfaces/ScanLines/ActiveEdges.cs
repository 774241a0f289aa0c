using System.Runtime.InteropServices;
using Pure.Pipeline.Internal.HiddenSurfaces.Faces;

namespace Pure.Pipeline.Internal.HiddenSurfaces.ScanLines;

/// <summary>
/// The active edge table (Wylie, Romney, Evans and Erdahl 1967): the edges that a scan line crosses as it moves down
/// the picture. Each waits in the bucket of its first row, and then steps from one row to the next by an addition.
/// </summary>
sealed class ActiveEdges
{
    const int Steps = ScreenVertex.StepsPerPixel;

    readonly FragmentBuffer buffer;
    readonly List<ScanEdge>?[] buckets;
    readonly List<ScanEdge> active = [];

    public ActiveEdges(ScreenFace[] faces, FragmentBuffer buffer)
    {
        this.buffer = buffer;
        buckets = new List<ScanEdge>?[buffer.Area.Height];
        Row = buffer.Area.Y - 1;
        var box = buffer.BoxOf(buffer.Area);
        for (int face = 0; face < faces.Length; face++)
        {
            if (!box.MayMeet(faces[face]))
                continue;
            var triangle = faces[face].Triangle;
            Add(face, triangle.A, triangle.B);
            Add(face, triangle.B, triangle.C);
            Add(face, triangle.C, triangle.A);
        }
    }

    /// <summary>The row that the scan line is on.</summary>
    public int Row { get; private set; }

    /// <summary>A left and a right edge for each face on this row. They may be reordered.</summary>
    public Span<ScanEdge> Edges => CollectionsMarshal.AsSpan(active);

    /// <exception cref="ArgumentException">The samples do not lie in rows.</exception>
    public static void CheckRows(Sampling sampling)
    {
        if (!sampling.Layout.IsUniform)
            throw new ArgumentException($"A scan line needs rows of samples, not the {sampling.Pattern} pattern.");
    }

    /// <summary>Moves down a row: drops the edges that have ended, steps the rest, and adds those that begin.</summary>
    public bool MoveDown()
    {
        buffer.Cancellation.ThrowIfCancellationRequested();
        Row++;
        if (Row == buffer.Area.Bottom)
            return false;
        active.RemoveAll(edge => edge.EndRow == Row);
        foreach (ref var edge in Edges)
            edge.Step();
        active.AddRange(buckets[Row - buffer.Area.Y] ?? []);
        return true;
    }

    /// <summary>Within a column left edges come first, so a face is always entered before it is left.</summary>
    public void SortAcross() =>
        Edges.Sort(static (a, b) => (a.Column, b.IsLeft, a.Face).CompareTo((b.Column, a.IsLeft, b.Face)));

    /// <summary>Where an edge crosses this row, or the side of the buffer beyond which it does.</summary>
    public int ColumnOf(in ScanEdge edge) => (int)Math.Clamp(edge.Column, buffer.Area.X, buffer.Area.Right);

    void Add(int face, ScreenVertex from, ScreenVertex to)
    {
        // A clockwise triangle runs up its left side. An edge has the rows from its top to just before its bottom.
        bool isLeft = to.Y < from.Y;
        var top = isLeft ? to : from;
        var bottom = isLeft ? from : to;
        int first = Math.Max(RowFrom(top.Y), buffer.Area.Y);
        int end = Math.Min(RowFrom(bottom.Y), buffer.Area.Bottom);
        if (first >= end)
            return;
        var edge = new ScanEdge(top, bottom, buffer.Locate(0, first)) { Face = face, IsLeft = isLeft, EndRow = end };
        ref var bucket = ref buckets[first - buffer.Area.Y];
        bucket ??= [];
        bucket.Add(edge);
    }

    /// <summary>The first row whose sample is at or below a height. The shift rounds down above the top too.</summary>
    int RowFrom(int y) => (y - buffer.Locate(0, 0).Y + Steps - 1) >> ScreenVertex.StepBits;
}

/// <summary>An edge that is walked down the rows exactly, as a whole column and a remainder.</summary>
struct ScanEdge
{
    readonly long divisor, columnStep, remainderStep;
    long remainder;

    /// <param name="top">The upper end.</param>
    /// <param name="bottom">The lower end.</param>
    /// <param name="origin">Where the sample of column 0 lies on the first row.</param>
    public ScanEdge(ScreenVertex top, ScreenVertex bottom, (int X, int Y) origin)
    {
        long across = bottom.X - top.X, down = bottom.Y - top.Y;
        divisor = down * ScreenVertex.StepsPerPixel;
        (Column, remainder) = FloorDivide((top.X - origin.X) * down + (origin.Y - top.Y) * across + divisor - 1);
        (columnStep, remainderStep) = FloorDivide(across * ScreenVertex.StepsPerPixel);
    }

    public int Face { get; init; }

    public bool IsLeft { get; init; }

    /// <summary>The first row that it does not cross.</summary>
    public int EndRow { get; init; }

    /// <summary>The first column whose sample is on the edge or to its right.</summary>
    public long Column { get; private set; }

    public void Step()
    {
        Column += columnStep;
        remainder += remainderStep;
        if (remainder >= divisor)
        {
            Column++;
            remainder -= divisor;
        }
    }

    readonly (long Quotient, long Remainder) FloorDivide(long number)
    {
        var (quotient, rest) = Math.DivRem(number, divisor);
        return rest < 0 ? (quotient - 1, rest + divisor) : (quotient, rest);
    }
}

using System.Runtime.InteropServices;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Shared;

/// <summary>The edges that a scan line crosses as it moves down a sheet. They wait in a bucket for each row.</summary>
sealed class ActiveEdges
{
    const int Steps = ScreenVertex.StepsPerPixel;

    readonly SampleSheet sheet;
    readonly List<ScanEdge>?[] buckets;
    readonly List<ScanEdge> active = [];

    public ActiveEdges(ScreenFace[] faces, SampleSheet sheet)
    {
        (this.sheet, buckets, Row) = (sheet, new List<ScanEdge>?[sheet.Area.Height], sheet.Area.Y - 1);
        var box = sheet.BoxOf(sheet.Area);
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
        sheet.Cancellation.ThrowIfCancellationRequested();
        if (++Row == sheet.Area.Bottom)
            return false;
        active.RemoveAll(edge => edge.EndRow == Row);
        foreach (ref var edge in Edges)
            edge.Step();
        active.AddRange(buckets[Row - sheet.Area.Y] ?? []);
        return true;
    }

    /// <summary>Where an edge crosses this row, or the side of the sheet beyond which it does.</summary>
    public int ColumnOf(in ScanEdge edge) => (int)Math.Clamp(edge.Column, sheet.Area.X, sheet.Area.Right);

    void Add(int face, ScreenVertex from, ScreenVertex to)
    {
        // A clockwise triangle runs up its left side. An edge has the rows from its top to just before its bottom.
        bool isLeft = to.Y < from.Y;
        var (top, bottom) = isLeft ? (to, from) : (from, to);
        var (first, end) = (Math.Max(RowFrom(top.Y), sheet.Area.Y), Math.Min(RowFrom(bottom.Y), sheet.Area.Bottom));
        if (first >= end)
            return;
        var edge = new ScanEdge(top, bottom, sheet.Locate(0, first)) { Face = face, IsLeft = isLeft, EndRow = end };
        (buckets[first - sheet.Area.Y] ??= []).Add(edge);
    }

    int RowFrom(int y) => (y - sheet.Locate(0, 0).Y + Steps - 1) >> ScreenVertex.StepBits;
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
        (Column, remainder) = (Column + columnStep, remainder + remainderStep);
        if (remainder >= divisor)
            (Column, remainder) = (Column + 1, remainder - divisor);
    }

    readonly (long Quotient, long Remainder) FloorDivide(long number)
    {
        var (quotient, rest) = Math.DivRem(number, divisor);
        return rest < 0 ? (quotient - 1, rest + divisor) : (quotient, rest);
    }
}

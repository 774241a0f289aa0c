namespace Pure.Pipeline.Internal.Formats.Obj;

/// <summary>An index as the file gives it, and the offset at which it does.</summary>
readonly record struct Mention(int Index, long Offset);

/// <summary>
/// What the corners in one chunk of an OBJ file say about one kind of vertex data. A negative index counts back from
/// the newest entry, so it can be resolved only when the chunks before have been counted.
/// </summary>
sealed class ObjIndices
{
    public const int Absent = -1;

    readonly GrowableArray<int> values = new(), relativeCorners = new();
    int lowestRelative;

    /// <summary>The highest index in the chunk.</summary>
    public Mention Highest { get; private set; }

    /// <summary>The negative index that reaches furthest back.</summary>
    public Mention FurthestBack { get; private set; }

    public int Count => values.Count;

    public void Clear()
    {
        values.Count = 0;
        relativeCorners.Count = 0;
        lowestRelative = 0;
        Highest = default;
        FurthestBack = default;
    }

    /// <summary>Notes a corner's index, when the chunk has had so many entries of this kind.</summary>
    [MethodImpl(Inline)]
    public void Add(int corner, int index, int entries, long offset)
    {
        if (index > Highest.Index)
            Highest = new(index, offset);
        values.AddAt(corner, index < 0 ? Relative(corner, index, entries, offset) : index - 1, Absent);
    }

    /// <summary>Notes the next three corners, whose indices are all positive.</summary>
    [MethodImpl(Inline)]
    public void AddTriangle(int a, int b, int c, long offset)
    {
        int highest = Math.Max(a, Math.Max(b, c));
        if (highest > Highest.Index)
            Highest = new(highest, offset);
        values.Add(a - 1);
        values.Add(b - 1);
        values.Add(c - 1);
    }

    /// <summary>Appends the indices, from 0, to the file's. False if one reaches back past the first entry.</summary>
    public bool MergeInto(ChunkedList<int> all, int cornersBefore, int entriesBefore)
    {
        foreach (int corner in relativeCorners.Span)
            values[corner] = Math.Max(Absent, values[corner] + entriesBefore);
        all.AddAt(cornersBefore, values.Span, Absent);
        return entriesBefore + lowestRelative >= 0;
    }

    [MethodImpl(Kernel)]
    int Relative(int corner, int index, int entries, long offset)
    {
        relativeCorners.Add(corner);
        if (entries + index < lowestRelative)
        {
            lowestRelative = entries + index;
            FurthestBack = new(index, offset);
        }

        return entries + index;
    }
}

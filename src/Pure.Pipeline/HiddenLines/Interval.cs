namespace Pure.Pipeline.Internal.HiddenLines;

/// <summary>A stretch of a segment, in shares of the way along it.</summary>
readonly record struct Interval(double Start, double End)
{
    public static Interval Whole => new(0, 1);

    public bool IsEmpty => !(Start < End);

    /// <summary>The value at a share of a function that is linear along the segment.</summary>
    public static double Lerp(double atStart, double atEnd, double share) => atStart + (atEnd - atStart) * share;

    /// <summary>The part where a linear function, given at both ends of the whole segment, is not negative.</summary>
    public Interval Where(double atStart, double atEnd) => (atStart >= 0, atEnd >= 0) switch
    {
        (true, true) => this,
        (true, false) => this with { End = Math.Min(End, atStart / (atStart - atEnd)) },
        (false, true) => this with { Start = Math.Max(Start, atStart / (atStart - atEnd)) },
        _ => default,
    };

    /// <summary>The part where a linear function lies between two limits.</summary>
    public Interval Between(double atStart, double atEnd, double least, double most) =>
        Where(atStart - least, atEnd - least).Where(most - atStart, most - atEnd);
}

/// <summary>
/// The covered stretches of a segment. A stretch or a gap shorter than a crumb goes with its neighbours.
/// </summary>
sealed class CoveredIntervals(PaperSegment segment, double leastLength)
{
    readonly List<Interval> covered = [];
    readonly double least = Math.Min(leastLength / segment.Length, 0.5);

    public bool IsComplete => covered is [var only] && only.Start < least && only.End > 1 - least;

    public void Add(Interval stretch)
    {
        if (stretch.IsEmpty)
            return;
        int first = 0;
        while (first < covered.Count && covered[first].End + least < stretch.Start)
            first++;
        int end = first;
        for (; end < covered.Count && covered[end].Start <= stretch.End + least; end++)
            stretch = new(Math.Min(stretch.Start, covered[end].Start), Math.Max(stretch.End, covered[end].End));
        covered.RemoveRange(first, end - first);
        covered.Insert(first, stretch);
    }

    /// <summary>Adds the uncovered parts to a list and, if asked, the covered ones as hidden.</summary>
    public void Split(List<PaperSegment> parts, bool keepsCovered)
    {
        double reached = 0;
        foreach (var (start, end) in covered)
        {
            if (end - start < least && !IsComplete)
                continue;
            var stretch = new Interval(start < least ? 0 : start, end > 1 - least ? 1 : end);
            if (stretch.Start > reached)
                parts.Add(segment.Part(new(reached, stretch.Start)));
            if (keepsCovered)
                parts.Add(segment.Part(stretch) with { IsHidden = true });
            reached = stretch.End;
        }

        if (reached < 1)
            parts.Add(segment.Part(new(reached, 1)));
    }
}

namespace Pure.Pipeline;

/// <summary>Newell, Newell and Sancha's tests of whether one polygon may be painted before another.</summary>
static class NewellTests
{
    /// <summary>A corner this many 256ths of a pixel from a line is on it, so that no cut is made twice.</summary>
    const double Hair = 1e-3;

    /// <summary>
    /// Whether <paramref name="p"/> may hide some of <paramref name="q"/>, so that it must wait. The cheap tests come
    /// first, and any one that passes clears it.
    /// </summary>
    public static bool MayHide(Shard p, Shard q)
    {
        double slack = p.Face.Slack + q.Face.Slack;
        if (p.RangeOf(p.Face.Plane).Most < q.RangeOf(q.Face.Plane).Least - slack)
            return false; // 1. Their depths do not overlap.
        if (AreApartAlong(new(1, 0, 0), p, q) || AreApartAlong(new(0, 1, 0), p, q))
            return false; // 2. Their extents across or down the screen do not overlap.

        var lead = p.Face.Plane - q.Face.Plane;
        var (overP, overQ) = (Sides(p, lead, slack), Sides(q, lead, slack));
        bool areCoplanar = overP is (false, false) || overQ is (false, false);
        if (areCoplanar ? !p.Face.WinsTie(q.Face) : !overP.Positive || !overQ.Positive)
            return false; // 3 and 4. P is wholly behind Q's plane, or Q wholly in front of P's.

        return !IsBeyondAnEdge(p, q) && !IsBeyondAnEdge(q, p); // 5. Their outlines do not overlap.
    }

    /// <summary>The line along which another's plane passes through a polygon, if it does.</summary>
    public static Linear? CutByPlane(Shard shard, Shard other) =>
        shard.Face.Plane - other.Face.Plane is var lead
        && Sides(shard, lead, shard.Face.Slack + other.Face.Slack) is (true, true) ? lead : null;

    /// <summary>An edge of another whose line passes through a polygon, if there is one.</summary>
    public static Linear? CutByEdge(Shard shard, Shard other)
    {
        for (int i = 0; i < other.Outline.Length; i++)
        {
            if (EdgeOf(other, i) is { } edge && Sides(shard, edge) is (true, true))
                return edge;
        }

        return null;
    }

    static bool AreApartAlong(Linear axis, Shard p, Shard q)
    {
        var (first, second) = (p.RangeOf(axis), q.RangeOf(axis));
        return first.Most <= second.Least || second.Most <= first.Least;
    }

    static bool IsBeyondAnEdge(Shard shard, Shard other)
    {
        for (int i = 0; i < other.Outline.Length; i++)
        {
            if (EdgeOf(other, i) is { } edge && !Sides(shard, edge).Positive)
                return true;
        }

        return false;
    }

    /// <summary>Nothing for an edge too short to have a direction.</summary>
    static Linear? EdgeOf(Shard shard, int index) =>
        Linear.Inside(shard.Outline[index], shard.Outline[(index + 1) % shard.Outline.Length]) is
        { Steepness: > Hair } edge ? edge : null;

    /// <summary>On which sides of a line a polygon has corners.</summary>
    static (bool Negative, bool Positive) Sides(Shard shard, Linear line, double slack = 0)
    {
        var ((least, most), margin) = (shard.RangeOf(line), slack + Hair * line.Steepness);
        return (least < -margin, most > margin);
    }
}

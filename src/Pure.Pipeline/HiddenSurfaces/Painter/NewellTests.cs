using Pure.Pipeline.Internal.HiddenSurfaces.Shared;

namespace Pure.Pipeline.Internal.HiddenSurfaces.Painter;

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
        var (a, b) = (p.Extent, q.Extent);
        if (a.Max.Z < b.Min.Z)
            return false; // 1. Their depths do not overlap.
        if (a.Max.X <= b.Min.X || b.Max.X <= a.Min.X || a.Max.Y <= b.Min.Y || b.Max.Y <= a.Min.Y)
            return false; // 2. Their extents across or down the screen do not overlap.

        var (lead, slack) = (p.Face.Plane - q.Face.Plane, p.Face.Slack + q.Face.Slack);
        var (overP, overQ) = (Sides(p, lead, slack), Sides(q, lead, slack));
        bool areCoplanar = overP is (false, false) || overQ is (false, false);
        if (areCoplanar ? !p.Face.WinsTie(q.Face) : !overP.Positive || !overQ.Positive)
            return false; // 3 and 4. P is wholly behind Q's plane, or Q wholly in front of P's.

        if (!Overlap(p, q))
            return false; // 5. Their outlines do not overlap.

        // The same for just the part of P in front of Q's plane, which saves cutting faces that do not meet.
        return areCoplanar || !overP.Negative || Overlap(p.Part(lead, positiveSide: true), q);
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

    static bool Overlap(Shard p, Shard q) => !IsBeyondAnEdge(p, q) && !IsBeyondAnEdge(q, p);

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

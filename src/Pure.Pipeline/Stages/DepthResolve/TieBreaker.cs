using Pure.Pipeline.Internal.Stages.Project;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>Orders a tile's fragments, and remembers the ranks that exact ties make it work out.</summary>
sealed class TieBreaker(PackTable table)
{
    readonly Dictionary<int, TieRank> ranks = [];
    (int First, int Second, bool Beats) last;

    /// <summary>To be called when the tile's slots change their meaning.</summary>
    public void Forget()
    {
        ranks.Clear();
        last = default;
    }

    [MethodImpl(Kernel)]
    public bool Beats(int slot, int other)
    {
        if (slot != other && (last.First, last.Second) != (slot, other))
            last = (slot, other, RankOf(slot).Beats(RankOf(other)));
        return slot != other && last.Beats;
    }

    [MethodImpl(Inline)]
    public bool IsBefore(in TileFragment a, in TileFragment b) =>
        a.Nearness > b.Nearness || (a.Nearness == b.Nearness && Beats(a.Slot, b.Slot));

    TieRank RankOf(int slot)
    {
        if (!ranks.TryGetValue(slot, out var rank))
        {
            rank = TieRank.Of(table.SurfaceOf(slot), table.Screen.Clip.Eye);
            ranks.Add(slot, rank);
        }

        return rank;
    }
}

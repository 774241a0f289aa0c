using Pure.Pipeline.Internal.Stages.Project;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>Orders a tile's fragments, and remembers the ranks that exact ties make it work out.</summary>
sealed class TieBreaker(ScreenScene screen, TileSamples tile) : IComparer<Layer>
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

    /// <summary>Sorts by place, and at each place from near to far.</summary>
    public void Sort(Span<Layer> layers) => layers.Sort(this);

    public int Compare(Layer a, Layer b) =>
        a.Place != b.Place ? a.Place - b.Place : IsBefore(a, b) ? -1 : IsBefore(b, a) ? 1 : 0;

    [MethodImpl(Inline)]
    public bool IsBefore(in Layer a, in Layer b) =>
        a.Nearness > b.Nearness || (a.Nearness == b.Nearness && Beats(a.Slot, b.Slot));

    TieRank RankOf(int slot)
    {
        if (!ranks.TryGetValue(slot, out var rank))
            ranks[slot] = rank = TieRank.Of(tile.SurfaceOf(slot), screen.Clip.Eye);
        return rank;
    }
}

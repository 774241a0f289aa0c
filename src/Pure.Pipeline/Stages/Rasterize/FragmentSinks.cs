namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>
/// Where the rasterizer sends what it covers. Sinks are structs, so each gets a rasterizer compiled for it.
/// </summary>
interface IFragmentSink
{
    /// <summary>
    /// Takes a run of places. Returns the lanes that it could not decide, to be offered again one by one.
    /// </summary>
    Ints Take(int place, Ints covered, Floats nearness, Ints slot);

    void Take(int place, float nearness, int slot);
}

/// <summary>The z-buffer: keeps the nearest fragment at each place.</summary>
readonly struct NearestSink(TileSamples tile, TieBreaker ties) : IFragmentSink
{
    readonly Scratch<float> depths = tile.Nearness;
    readonly Scratch<int> slots = tile.Slots;

    [MethodImpl(Inline)]
    public Ints Take(int place, Ints covered, Floats nearness, Ints slot)
    {
        var before = depths.Load(place);
        var wins = covered & nearness > before;
        depths.Store(place, wins.Select(nearness, before));
        slots.Store(place, wins.Select(slot, slots.Load(place)));
        return covered & nearness.Is(before);
    }

    [MethodImpl(Inline)]
    public void Take(int place, float nearness, int slot)
    {
        if (nearness > depths[place] || (nearness == depths[place] && ties.Beats(slot, slots[place])))
            (depths[place], slots[place]) = (nearness, slot);
    }
}

/// <summary>The A-buffer: lists every fragment, or every one that the z-buffer does not hide.</summary>
readonly struct LayerSink(TileSamples tile, ScratchList<Layer> layers, bool keepsHidden) : IFragmentSink
{
    [MethodImpl(Inline)]
    public Ints Take(int place, Ints covered, Floats nearness, Ints slot) =>
        keepsHidden ? covered : covered & ~(nearness < tile.Nearness.Load(place));

    [MethodImpl(Inline)]
    public void Take(int place, float nearness, int slot)
    {
        if (keepsHidden || nearness >= tile.Nearness[place])
            layers.Add(new(place, slot, nearness));
    }
}

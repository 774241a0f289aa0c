using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>The kernel of stage 6, Catmull's (1974) z-buffer: keeps the nearest fragment at each sample.</summary>
readonly struct DepthTest(VisibilityBuffer buffer) : IFragmentSink
{
    readonly Scratch<float> depths = buffer.Nearness;
    readonly Scratch<int> slots = buffer.Slots;
    readonly TieBreaker ties = buffer.Ties;

    /// <summary>Exact ties are left undecided.</summary>
    [MethodImpl(Inline)]
    public Ints Take(int index, Ints missed, Floats nearness, Ints slot)
    {
        var before = depths.Load(index);
        var offered = missed.Spoil(nearness);
        depths.Store(index, offered.AtLeast(before));
        slots.Store(index, (offered > before).Select(slot, slots.Load(index)));
        return offered.Is(before);
    }

    [MethodImpl(Inline)]
    public void Take(int index, float nearness, int slot)
    {
        float before = depths[index];
        if (nearness == before)
        {
            slots[index] = ties.Beats(slot, slots[index]) ? slot : slots[index];
            return;
        }

        depths[index] = Branchless.AtLeast(nearness, before);
        slots[index] = Branchless.Select(nearness > before, slot, slots[index]);
    }
}

/// <summary>The same for a shadow map, which needs only the depths, and so has no ties to break.</summary>
readonly struct DepthOnlyTest(VisibilityBuffer buffer) : IFragmentSink
{
    readonly Scratch<float> depths = buffer.Nearness;

    public static bool KeepsSlots => false;

    [MethodImpl(Inline)]
    public Ints Take(int index, Ints missed, Floats nearness, Ints slot)
    {
        depths.Store(index, missed.Spoil(nearness).AtLeast(depths.Load(index)));
        return Ints.Zero;
    }

    [MethodImpl(Inline)]
    public void Take(int index, float nearness, int slot) =>
        depths[index] = Branchless.AtLeast(nearness, depths[index]);
}

/// <summary>Carpenter's (1984) A-buffer: lists every fragment, or every one that the z-buffer does not hide.</summary>
readonly struct LayerTest(VisibilityBuffer buffer, bool keepsHidden) : IFragmentSink
{
    readonly Scratch<float> depths = buffer.Nearness;
    readonly ScratchList<TileFragment> layers = buffer.Layers;

    [MethodImpl(Inline)]
    public Ints Take(int index, Ints missed, Floats nearness, Ints slot)
    {
        var kept = keepsHidden ? ~missed : ~(missed | nearness < depths.Load(index));
        for (int lanes = kept.Bits(); lanes != 0; lanes &= lanes - 1)
            layers.Add(new(index + Lanes.First(lanes), slot[0], nearness.At(Lanes.First(lanes))));
        return Ints.Zero;
    }

    [MethodImpl(Inline)]
    public void Take(int index, float nearness, int slot)
    {
        if (keepsHidden || nearness >= depths[index])
            layers.Add(new(index, slot, nearness));
    }
}

/// <summary>
/// Keeps transparent fragments in a second visibility buffer, which is far quicker than a list but has room for only
/// one at each sample. It notes if another comes.
/// </summary>
readonly struct VeilTest(VisibilityBuffer buffer) : IFragmentSink
{
    readonly Scratch<float> depths = buffer.Nearness;
    readonly Scratch<int> veilSlots = buffer.VeilSlots;

    [MethodImpl(Inline)]
    public Ints Take(int index, Ints missed, Floats nearness, Ints slot)
    {
        var kept = ~(missed | nearness < depths.Load(index));
        var before = veilSlots.Load(index);
        if ((kept & before > PackTable.NoSlot).Bits() != 0)
            buffer.HasVeil = false;
        veilSlots.Store(index, kept.Select(slot, before));
        return Ints.Zero;
    }

    [MethodImpl(Inline)]
    public void Take(int index, float nearness, int slot)
    {
        if (nearness < depths[index])
            return;
        if (veilSlots[index] != PackTable.NoSlot)
            buffer.HasVeil = false;
        veilSlots[index] = slot;
    }
}

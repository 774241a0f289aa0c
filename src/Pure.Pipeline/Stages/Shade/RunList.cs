namespace Pure.Pipeline;

/// <summary>Neighbours in a row, at most a vector's worth, that show one triangle and are to be shaded.</summary>
struct Run
{
    public int Slot, Destination, Next;
    public short X, Y, Length, Sample;
}

/// <summary>A tile's runs, chained by pack, so that each pack is set up once.</summary>
sealed class RunList(TileSamples tile, Arena arena)
{
    public const int End = -1;

    readonly ScratchList<Run> runs = new(arena);
    readonly ScratchList<int> firsts = new(arena), lasts = new(arena);

    /// <summary>The first run of each chain.</summary>
    public ReadOnlySpan<int> Firsts => firsts.Items;

    public ref readonly Run this[int index] { [MethodImpl(Inline)] get => ref runs[index]; }

    public void Clear()
    {
        runs.Clear();
        firsts.Clear();
        lasts.Resize(tile.Packs.Count);
    }

    /// <summary>Adds the places of one plane that show a surface, unless an earlier plane's colour can stand for them.</summary>
    /// <param name="sample">The plane.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count.</param>
    [MethodImpl(Kernel)]
    public void AddPlane(int sample, Scratch<int> wanted)
    {
        var (area, slots) = (tile.Area, tile.Slots);
        int shared = tile.Layout.ShadesEachSample ? 0 : sample;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int x = area.X, pixel = tile.PlaceOf(x, y, 0); x < area.Right; x += Lanes.Count, pixel += Lanes.Count)
            {
                int place = pixel + sample * TileSamples.PlaneSize;
                var here = slots.Load(place);
                var needed = wanted.Length == 0 ? here > TileSamples.NoSlot : here > TileSamples.NoSlot & wanted.Load(pixel);
                for (int earlier = 0; earlier < shared; earlier++)
                    needed &= ~here.Is(slots.Load(pixel + earlier * TileSamples.PlaneSize));

                // A run ends where the triangle changes, where the need does, and at the end of the vector.
                int bits = needed.Bits(), breaks = ~here.Is(tile.SlotsBefore(place)).Bits() | (bits ^ bits << 1);
                for (int starts = breaks & bits; starts != 0; starts &= starts - 1)
                {
                    int lane = Lanes.First(starts);
                    Add(slots[place + lane], place + lane, x + lane, y, Lanes.First(breaks >> lane + 1) + 1, sample);
                }
            }
        }
    }

    /// <summary>Adds layers, whose colours are to go to their own indices.</summary>
    [MethodImpl(Kernel)]
    public void AddLayers(ReadOnlySpan<Layer> layers)
    {
        for (int first = 0, length; first < layers.Length; first += length)
        {
            var (place, slot, _) = layers[first];
            int most = Math.Min(Lanes.Count, layers.Length - first);
            for (length = 1; length < most && layers[first + length].Slot == slot && layers[first + length].Place == place + length;)
                length++;
            var (x, y, sample) = tile.Locate(place);
            Add(slot, first, x, y, length, sample);
        }
    }

    [MethodImpl(Inline)]
    void Add(int slot, int destination, int x, int y, int length, int sample)
    {
        // The table of last runs is never cleared: an entry counts only if it names a run of the same pack.
        ref int last = ref lasts[(int)((uint)slot / (uint)Lanes.Count)];
        if ((uint)last < (uint)runs.Count && (runs[last].Slot ^ slot) < Lanes.Count)
            runs[last].Next = runs.Count;
        else
            firsts.Add(runs.Count);
        last = runs.Count;
        runs.Add(new() { Slot = slot, Destination = destination, Next = End, X = (short)x, Y = (short)y, Length = (short)length, Sample = (short)sample });
    }
}

using Pure.Pipeline.Internal.Pictures;

namespace Pure.Pipeline.Internal.Stages.Rasterize;

/// <summary>The triangles of an instance from a place on, one to a lane.</summary>
readonly record struct Pack(int Instance, int First, Reach Reach);

/// <summary>
/// The columns and rows of a tile in which something may show. The lesser of each byte gives the union of two.
/// </summary>
readonly record struct Reach(int Bytes)
{
    public static Reach None => new(-1);

    public int Left => (byte)Bytes;

    public int Top => (byte)(Bytes >> 8);

    /// <summary>The last column.</summary>
    public int Right => (byte)(~Bytes >> 16);

    /// <summary>The last row.</summary>
    public int Bottom => (byte)(~Bytes >> 24);

    [MethodImpl(Inline)]
    public static Ints Of(Ints left, Ints top, Ints right, Ints bottom) =>
        left | top << 8 | ~(right | bottom << 8) << 16;
}

/// <summary>A fragment that a tile keeps beside its depth buffer.</summary>
readonly record struct Layer(int Place, int Slot, float Nearness);

/// <summary>
/// One worker's depth buffer, for a tile and its apron. There is a plane for each sample of a pixel, and an index
/// into the planes is a <i>place</i>. A <i>slot</i> names a triangle, as a lane of one of the tile's packs.
/// </summary>
sealed class TileSamples(SampleLayout layout, Arena arena)
{
    /// <summary>A plane has a spare row, which a scan may write and nothing reads.</summary>
    public const int Stride = TileGrid.Side + Lanes.Most, PlaneSize = Stride * (TileGrid.Side + 2 * MostApron + 1);

    public const int NoSlot = -1;

    const int MostApron = 5;

    public readonly Scratch<float> Nearness = arena.Take<float>(layout.Count * PlaneSize + Lanes.Most);

    /// <summary>The slot that shows at each place.</summary>
    public readonly Scratch<int> Slots = arena.Take<int>(layout.Count * PlaneSize + Lanes.Most);

    ImmutableArray<Instance> instances;

    // So many rows from the top are known to show only what is nearer than this.
    int closedRows;
    float closedAt;

    public SampleLayout Layout => layout;

    public ScratchList<Pack> Packs { get; } = new(arena);

    /// <summary>The pixels that the buffer stands for.</summary>
    public PixelRect Area { get; private set; }

    PixelRect OpenRows => new(Area.X, Area.Y + closedRows, Area.Width, Area.Height - closedRows);

    public void DrawFrom(ScreenScene screen) => instances = screen.Instances;

    [MethodImpl(Inline)]
    public int PlaceOf(int x, int y, int sample) => sample * PlaneSize + (y - Area.Y) * Stride + (x - Area.X);

    public (int X, int Y, int Sample) Locate(int place) =>
        (Area.X + place % Stride, Area.Y + place % PlaneSize / Stride, place / PlaneSize);

    /// <summary>Adds a pack, and returns the slot of its first lane.</summary>
    [MethodImpl(Inline)]
    public int Enrol(int instance, int first)
    {
        Packs.Add(new(instance, first, Reach.None));
        return (Packs.Count - 1) * Lanes.Count;
    }

    /// <summary>Adds the pack that holds a surface, and returns the surface's slot.</summary>
    public int Enrol(SurfaceId surface)
    {
        int place = instances.ItemRef(surface.Instance).Mesh.Meshlets().PlaceOf(surface.Triangle);
        return Enrol(surface.Instance, place & -Lanes.Count) + place % Lanes.Count;
    }

    /// <summary>Notes where a slot's pack may show, given a <see cref="Reach"/> in each lane.</summary>
    [MethodImpl(Inline)]
    public void Extend(int slot, Ints reaches)
    {
        ref var pack = ref Packs[(int)((uint)slot / (uint)Lanes.Count)];
        pack = pack with { Reach = new(Shuffles.LesserBytes(reaches, Lanes.Of(pack.Reach.Bytes)).LeastBytes()) };
    }

    public Material MaterialOf(int slot) => instances.ItemRef(Packs[slot / Lanes.Count].Instance).Material;

    public SurfaceId SurfaceOf(int slot)
    {
        if (slot == NoSlot)
            return SurfaceId.None;
        var (instance, first, _) = Packs[slot / Lanes.Count];
        return new(instance, instances.ItemRef(instance).Mesh.Meshlets().TriangleAt(first + slot % Lanes.Count));
    }

    public Fragment FragmentOf(Layer layer) => new(SurfaceOf(layer.Slot), layer.Nearness);

    public Fragment FragmentAt(int place) => new(SurfaceOf(Slots[place]), Nearness[place]);

    [MethodImpl(Kernel)]
    public void Reset(PixelRect area)
    {
        (Area, closedRows, closedAt) = (area, 0, float.PositiveInfinity);
        Packs.Clear();
        var (nearness, slots) = (Nearness, Slots);
        for (int sample = 0; sample < layout.Count; sample++)
        {
            for (int row = sample * PlaneSize, end = row + area.Height * Stride; row < end; row += Stride)
            {
                for (int place = row; place < row + area.Width; place += Lanes.Count)
                {
                    nearness.Store(place, Lanes.Of(float.NegativeInfinity));
                    slots.Store(place, Lanes.Of(NoSlot));
                }
            }
        }
    }

    /// <summary>Whether every sample that an entry may touch already shows something nearer than any of it.</summary>
    /// <remarks>Entries come nearest first, so a row that hides all of one need not be read for the next.</remarks>
    [MethodImpl(Kernel)]
    public bool Hides(in BinEntry entry)
    {
        (closedRows, closedAt) = (entry.Nearness <= closedAt ? closedRows : 0, entry.Nearness);
        closedRows += RowsThatHide(OpenRows, closedAt);
        var open = entry.Footprint.Intersect(OpenRows);
        return open.IsEmpty || RowsThatHide(open, closedAt) == open.Height;
    }

    /// <summary>How many of some rows, from the top, show only what is nearer than a bound.</summary>
    [MethodImpl(Inline)]
    int RowsThatHide(PixelRect area, float bound)
    {
        var (nearness, planes, last) = (Nearness, layout.Count * PlaneSize, (area.Width - 1) & -Lanes.Count);
        var beyond = Ints.Indices > area.Width - 1 - last;
        for (int row = 0, start = PlaceOf(area.X, area.Y, 0); row < area.Height; row++, start += Stride)
        {
            for (int place = start; place < planes; place += PlaneSize)
            {
                var hides = nearness.Load(place + last) > bound | beyond;
                for (int x = place; x < place + last; x += Lanes.Count)
                    hides &= nearness.Load(x) > bound;
                if (hides.Bits() != Lanes.All)
                    return row;
            }
        }

        return area.Height;
    }
}

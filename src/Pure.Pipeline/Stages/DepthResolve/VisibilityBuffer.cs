using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;

namespace Pure.Pipeline.Internal.Stages.DepthResolve;

/// <summary>
/// One worker's visibility buffer (Burns and Hunt 2013), for a tile and its padding: at each sample a depth and the
/// slot of a triangle, and nothing else. Shading comes later, and only for what is left here.
/// </summary>
sealed class VisibilityBuffer
{
    public readonly Scratch<float> Nearness;

    /// <summary>The slot that shows at each sample.</summary>
    public readonly Scratch<int> Slots;

    /// <summary>The same for the one transparent fragment at each sample, if <see cref="HasVeil"/>.</summary>
    public readonly Scratch<int> VeilSlots;

    // So many rows from the top are known to show only what is nearer than this.
    int closedRows;
    float closedAt;

    public VisibilityBuffer(ScreenScene screen, SampleLayout layout, Arena arena)
    {
        Planes = new(layout);
        Table = new(screen, Planes, arena);
        Ties = new(Table);
        Layers = new(arena);
        Nearness = arena.Take<float>(Planes.Length);
        Slots = arena.Take<int>(Planes.Length);
        VeilSlots = arena.Take<int>(Planes.Length);
    }

    public SamplePlanes Planes { get; }

    public PackTable Table { get; }

    public TieBreaker Ties { get; }

    /// <summary>The transparent fragments, in no order. Some may be hidden.</summary>
    public ScratchList<TileFragment> Layers { get; }

    /// <summary>Whether there is just one layer, which is then a <i>veil</i> and not in the list.</summary>
    public bool HasVeil { get; set; }

    public bool IsEmpty => Table.Packs.Count == 0;

    PixelRect OpenRows
    {
        [MethodImpl(Inline)]
        get => new(Planes.Area.X, Planes.Area.Y + closedRows, Planes.Area.Width, Planes.Area.Height - closedRows);
    }

    public Fragment FragmentAt(int index) => new(Table.SurfaceOf(Slots[index]), Nearness[index]);

    /// <summary>Empties the buffer, and makes it stand for some pixels.</summary>
    [MethodImpl(Kernel)]
    public void Reset(PixelRect area)
    {
        Planes.Area = area;
        Table.Clear();
        Ties.Forget();
        Layers.Clear();
        HasVeil = false;
        closedRows = 0;
        closedAt = float.PositiveInfinity;
        var nearness = Nearness;
        var slots = Slots;
        for (int plane = 0; plane < Planes.Layout.Count * PlaneSize; plane += PlaneSize)
        {
            for (int row = plane; row < plane + area.Height * Stride; row += Stride)
            {
                for (int index = row; index < row + area.Width; index += Lanes.Count)
                {
                    nearness.Store(index, Lanes.Of(float.NegativeInfinity));
                    slots.Store(index, Lanes.Of(PackTable.NoSlot));
                }
            }
        }
    }

    public void BeginVeil()
    {
        HasVeil = true;
        for (int sample = 0; sample < Planes.Layout.Count; sample++)
            VeilSlots.Span(sample * PlaneSize, Planes.Area.Height * Stride).Fill(PackTable.NoSlot);
    }

    /// <summary>Takes a caller's answer for the opaque surfaces.</summary>
    public void Copy(Visibility given)
    {
        var area = Planes.Area;
        for (int sample = 0; sample < Planes.Layout.Count; sample++)
        {
            for (int pixel = 0; pixel < area.Width * area.Height; pixel++)
            {
                int x = area.X + pixel % area.Width, y = area.Y + pixel / area.Width;
                var (surface, nearness) = given.GivenAt(x, y, sample);
                if (surface == SurfaceId.None)
                    continue;
                Slots[Planes.IndexOf(x, y, sample)] = Table.AddGiven(surface, x, y, sample);
                Nearness[Planes.IndexOf(x, y, sample)] = nearness;
            }
        }
    }

    /// <summary>
    /// Occlusion culling: whether every sample that an entry may touch already shows something nearer than any of it.
    /// </summary>
    /// <remarks>Entries come nearest first, so a row that hides all of one need not be read for the next.</remarks>
    [MethodImpl(Kernel)]
    public bool Occludes(in BinEntry entry)
    {
        if (entry.Nearness > closedAt)
            closedRows = 0;
        closedAt = entry.Nearness;
        closedRows += RowsThatHide(OpenRows, closedAt);
        var open = entry.Footprint.Intersect(OpenRows);
        return open.IsEmpty || RowsThatHide(open, closedAt) == open.Height;
    }

    /// <summary>How many of some rows, from the top, show only what is nearer than a bound.</summary>
    [MethodImpl(Inline)]
    int RowsThatHide(PixelRect area, float bound)
    {
        var nearness = Nearness;
        int end = Planes.Layout.Count * PlaneSize;
        int last = Lanes.RoundUp(area.Width) - Lanes.Count;
        var beyond = Ints.Indices > area.Width - 1 - last;
        for (int row = 0, start = Planes.IndexOf(area.X, area.Y, 0); row < area.Height; row++, start += Stride)
        {
            for (int index = start; index < end; index += PlaneSize)
            {
                var hides = nearness.Load(index + last) > bound | beyond;
                for (int x = index; x < index + last; x += Lanes.Count)
                    hides &= nearness.Load(x) > bound;
                if (hides.Bits() != Lanes.All)
                    return row;
            }
        }

        return area.Height;
    }
}

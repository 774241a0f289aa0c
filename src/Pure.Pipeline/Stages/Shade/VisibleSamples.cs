using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Reads planes of slots pack by pack: lists the samples where each pack shows, and has them shaded.</summary>
sealed class VisibleSamples(PackTable table, Batcher batcher, Arena arena)
{
    const int LookAhead = 3;

    readonly SampleLayout layout = table.Planes.Layout;
    readonly ScratchList<Pack> packs = table.Packs;

    /// <summary>The <see cref="TilePoints"/> of the pack in hand.</summary>
    readonly Scratch<int> points = arena.Take<int>(table.Planes.Length);

    // The few points of the later planes that an earlier one cannot stand for: as found, and then sorted by pack.
    readonly Scratch<int> extraSlots = arena.Take<int>(table.Planes.Length);
    readonly Scratch<int> extras = arena.Take<int>(table.Planes.Length);
    readonly ScratchList<int> extraEnds = new(arena);

    /// <summary>Shades each sample that shows a surface, unless an earlier sample's colour can stand for it.</summary>
    /// <param name="slots">What shows at each sample.</param>
    /// <param name="target">Where the colours go.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count.</param>
    [MethodImpl(Kernel)]
    public void Shade(Scratch<int> slots, IColorTarget target, Scratch<int> wanted = default)
    {
        bool hasExtras = layout.Count > 1 && !layout.ShadesEachSample;
        if (hasExtras)
            SortExtras(FindExtras(slots));
        for (int pack = 0; pack < packs.Count; pack++)
        {
            batcher.Prefetch(packs[Math.Min(pack + LookAhead, packs.Count - 1)]);
            int count = layout.ShadesEachSample ? FindInAllPlanes(slots, pack, wanted) : FindInFirstPlane(slots, pack);
            for (int i = hasExtras && pack > 0 ? extraEnds[pack - 1] : 0; hasExtras && i < extraEnds[pack]; i += Count)
            {
                points.Store(count, extras.Load(i));
                count += Math.Min(Count, extraEnds[pack] - i);
            }

            if (count > 0)
                batcher.Add(pack, points, count, target);
        }

        batcher.Flush(target);
    }

    /// <summary>Lists in <see cref="points"/> the samples whose triangle no earlier one of their pixel has.</summary>
    [MethodImpl(Kernel)]
    int FindExtras(Scratch<int> slots)
    {
        var planes = table.Planes;
        var area = planes.Area;
        Scratch<int> found = points, foundSlots = extraSlots;
        int count = 0, end = layout.Count * PlaneSize;
        for (int row = 0; row < area.Height; row++)
        {
            for (int column = 0; column < area.Width; column += Count)
            {
                int pixel = row * Stride + column;
                if (planes.SamplesAgree(slots, pixel))
                    continue;

                var point = (Ints.Indices << TilePoints.ColumnShift) + TilePoints.Pack(column, row, 0);
                for (int index = pixel + PlaneSize; index < end; index += PlaneSize)
                {
                    var here = slots.Load(index);
                    var isNew = here > PackTable.NoSlot & Ints.Indices < area.Width - column;
                    for (int earlier = pixel; earlier < index; earlier += PlaneSize)
                        isNew &= ~here.Is(slots.Load(earlier));
                    point += 1 << TilePoints.SampleShift;
                    foundSlots.Append(count, here, isNew);
                    count = found.Append(count, point | here & Of(Count - 1), isNew);
                }
            }
        }

        return count;
    }

    /// <summary>A counting sort by pack.</summary>
    [MethodImpl(Kernel)]
    void SortExtras(int count)
    {
        Scratch<int> ends = extraEnds.Resize(packs.Count), slots = extraSlots, from = points, to = extras;
        extraEnds.Items.Clear();
        for (int i = 0; i < count; i++)
            ends[PackTable.PackOf(slots[i])]++;
        PrefixSum.Exclusive(extraEnds.Items);
        for (int i = 0; i < count; i++)
            to[ends[PackTable.PackOf(slots[i])]++] = from[i];
    }

    /// <summary>The usual case, compiled without the tests that it does not need.</summary>
    [MethodImpl(Kernel)]
    int FindInFirstPlane(Scratch<int> slots, int pack) => Find(slots, 0, pack, sample: 0, wanted: default);

    [MethodImpl(Kernel)]
    int FindInAllPlanes(Scratch<int> slots, int pack, Scratch<int> wanted)
    {
        int count = 0;
        for (int sample = 0; sample < layout.Count; sample++)
            count = Find(slots, count, pack, sample, wanted);
        return count;
    }

    [MethodImpl(Inline)]
    int Find(Scratch<int> slots, int count, int pack, int sample, Scratch<int> wanted)
    {
        var list = points;
        var bounds = packs[pack].Bounds;
        var firstSlot = Of(pack * Count);
        int height = (bounds.Bottom - bounds.Top + 1) * Stride;
        for (int column = bounds.Left; column <= bounds.Right; column += Count)
        {
            // Lanes beyond the bounds look for a pack that cannot be.
            var sought = firstSlot | Ints.Indices > bounds.Right - column;
            var row = (Ints.Indices << TilePoints.ColumnShift) + TilePoints.Pack(column, bounds.Top, sample);
            int top = bounds.Top * Stride + column;
            for (int pixel = top; pixel < top + height; pixel += Stride)
            {
                var here = slots.Load(sample * PlaneSize + pixel);
                var shows = (here & Of(-Count)).Is(sought);
                if (wanted.Length > 0)
                    shows &= wanted.Load(pixel);
                count = list.Append(count, row | here & Of(Count - 1), shows);
                row += 1 << TilePoints.RowShift;
            }
        }

        return count;
    }
}

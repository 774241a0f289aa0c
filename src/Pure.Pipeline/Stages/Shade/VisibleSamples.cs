using Pure.Pipeline.Internal.Pictures;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;
using static Pure.Pipeline.Internal.Pictures.SamplePlanes;
using static Pure.Pipeline.Internal.Simd.Lanes;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Reads a visibility buffer pack by pack: lists the samples where each shows, and has them shaded.</summary>
sealed class VisibleSamples(VisibilityBuffer buffer, Batcher batcher, Arena arena)
{
    const int LookAhead = 3;

    readonly SampleLayout layout = buffer.Planes.Layout;
    readonly ScratchList<Pack> packs = buffer.Table.Packs;

    /// <summary>The <see cref="TilePoints"/> of the pack in hand.</summary>
    readonly Scratch<int> points = arena.Take<int>(buffer.Planes.Length);

    /// <summary>Shades each sample that shows a surface, unless an earlier sample's colour can stand for it.</summary>
    /// <param name="target">Where the colours go.</param>
    /// <param name="wanted">If not empty, a plane of masks that says which pixels count.</param>
    [MethodImpl(Kernel)]
    public void Shade(IColorTarget target, Scratch<int> wanted = default)
    {
        bool isOnePlane = layout.Count == 1 && wanted.Length == 0;
        for (int pack = 0; pack < packs.Count; pack++)
        {
            batcher.Prefetch(packs[Math.Min(pack + LookAhead, packs.Count - 1)]);
            int count = isOnePlane ? FindInOnePlane(pack) : FindInAllPlanes(pack, wanted);
            if (count > 0)
                batcher.Add(pack, points, count, target);
        }

        batcher.Flush(target);
    }

    /// <summary>The usual case, compiled without the tests that it does not need.</summary>
    [MethodImpl(Kernel)]
    int FindInOnePlane(int pack) => Find(0, pack, sample: 0, earlierSamples: 0, wanted: default);

    [MethodImpl(Kernel)]
    int FindInAllPlanes(int pack, Scratch<int> wanted)
    {
        int count = 0;
        for (int sample = 0; sample < layout.Count; sample++)
            count = Find(count, pack, sample, layout.ShadesEachSample ? 0 : sample, wanted);
        return count;
    }

    [MethodImpl(Inline)]
    int Find(int count, int pack, int sample, int earlierSamples, Scratch<int> wanted)
    {
        Scratch<int> slots = buffer.Slots, list = points;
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
                for (int earlier = 0; earlier < earlierSamples; earlier++)
                    shows &= ~here.Is(slots.Load(earlier * PlaneSize + pixel));
                if (wanted.Length > 0)
                    shows &= wanted.Load(pixel);
                count = list.Append(count, row | here & Of(Count - 1), shows);
                row += 1 << TilePoints.RowShift;
            }
        }

        return count;
    }
}

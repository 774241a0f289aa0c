using System.Numerics;
using Pure.Pipeline.Internal.Film;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Interpolation;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Lays a tile's blended fragments over its solid ones, by Porter and Duff's (1984) "over". Each sample sorts its own,
/// so any arrangement is exact.
/// </summary>
sealed class Transparency(ShadingPlan plan, VisibilityBuffer buffer, Batcher batcher, Arena arena)
{
    /// <summary>Up to this many, an insertion sort is quickest: meshlets were drawn nearly in order.</summary>
    const int ShortStack = 16;

    readonly ScratchList<TileFragment> layers = buffer.Layers;
    readonly ScratchList<float> layerColors = new(arena);
    readonly ScratchList<int> ends = new(arena), sorted = new(arena);
    readonly Halos halos = new(plan, buffer);

    [MethodImpl(Kernel)]
    public void LayOver(ColorPlanes colors)
    {
        var shaded = ColorPlanes.In(layerColors, layers.Count);
        batcher.Shade(layers.Items, shaded);
        SortBySample();
        bool anyHalo = halos.AreInTile();
        for (int first = 0; first < layers.Count;)
        {
            int index = layers[sorted[first]].Index;
            var stack = sorted.Items[first..ends[index]];
            SortNearestFirst(stack);
            var front = Composite(stack, index, shaded, anyHalo);
            colors.Rgb.Set(index, front.AsVector3() + colors.Rgb.Get(index) * (1 - front.W));
            colors.Alpha[index] = front.W + colors.Alpha[index] * (1 - front.W);
            first += stack.Length;
        }
    }

    /// <summary>A counting sort of the layers' indices.</summary>
    [MethodImpl(Kernel)]
    void SortBySample()
    {
        ends.Resize(buffer.Planes.Length);
        sorted.Resize(layers.Count);
        ends.Items.Clear();
        foreach (var layer in layers.Items)
            ends[layer.Index]++;
        PrefixSum.Exclusive(ends.Items);
        for (int i = 0; i < layers.Count; i++)
            sorted[ends[layers[i].Index]++] = i;
    }

    [MethodImpl(Inline)]
    void SortNearestFirst(Span<int> stack)
    {
        if (stack.Length > ShortStack && !IsByDepth(stack))
            SortByDepth(stack);
        for (int i = 1; i < stack.Length; i++)
        {
            for (int j = i; j > 0 && buffer.Ties.IsBefore(layers[stack[j]], layers[stack[j - 1]]); j--)
                (stack[j], stack[j - 1]) = (stack[j - 1], stack[j]);
        }
    }

    [MethodImpl(Kernel)]
    bool IsByDepth(ReadOnlySpan<int> stack)
    {
        for (int i = 1; i < stack.Length; i++)
        {
            if (layers[stack[i]].Nearness > layers[stack[i - 1]].Nearness)
                return false;
        }

        return true;
    }

    /// <summary>Leaves only exact ties for the insertion sort.</summary>
    void SortByDepth(Span<int> stack) => stack.Sort((a, b) => layers[b].Nearness.CompareTo(layers[a].Nearness));

    /// <summary>The premultiplied colour of all that is in front of a sample's solid surface.</summary>
    [MethodImpl(Inline)]
    Vector4 Composite(ReadOnlySpan<int> stack, int index, ColorPlanes shaded, bool anyHalo)
    {
        var sum = Vector4.Zero;
        float previous = 1, solid = buffer.Nearness[index];
        if (anyHalo)
            halos.Begin(stack);
        foreach (int layer in stack)
        {
            var (_, slot, nearness) = layers[layer];
            if (anyHalo)
                sum += halos.Glow(index, previous, Math.Max(nearness, solid)) * (1 - sum.W);
            if (nearness < solid)
                break;
            if (shaded.Alpha[layer] is > 0 and var alpha)
                sum += new Vector4(shaded.Rgb.Get(layer), 1) * (Math.Min(alpha, 1) * (1 - sum.W));
            if (anyHalo)
                halos.Cross(slot);
            previous = nearness;
        }

        return sum;
    }
}

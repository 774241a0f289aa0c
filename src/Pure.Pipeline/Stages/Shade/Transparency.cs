using System.Numerics;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>
/// Lays a tile's blended fragments over its solid ones. Each sample sorts its own, so any arrangement is exact.
/// </summary>
sealed class Transparency(ShadingPlan plan, TileResolver resolver, SurfaceShader shader)
{
    readonly TileSamples tile = resolver.Tile;
    readonly ScratchList<float> layerColors = new(resolver.Arena);
    readonly ScratchList<int> ends = new(resolver.Arena), sorted = new(resolver.Arena);
    readonly List<(int Instance, Halo Halo)> inside = [];

    [MethodImpl(Kernel)]
    public void LayOver(ColorPlanes colors)
    {
        var layers = resolver.Layers;
        var shaded = ColorPlanes.In(layerColors, layers.Count);
        shader.ShadeLayers(layers.Items, shaded);

        ends.Resize(tile.Layout.Count * TileSamples.PlaneSize);
        sorted.Resize(layers.Count);
        ends.Items.Clear();
        foreach (var layer in layers.Items)
            ends[layer.Place]++;
        PrefixSum.Exclusive(ends.Items);
        for (int i = 0; i < layers.Count; i++)
            sorted[ends[layers[i].Place]++] = i;

        bool anyHalo = false;
        foreach (var pack in tile.Packs.Items)
            anyHalo |= plan.Screen.Instances.ItemRef(pack.Instance).Material.HasHalo;
        for (int first = 0; first < layers.Count;)
        {
            int place = layers[sorted[first]].Place;
            var stack = sorted.Items[first..ends[place]];
            SortNearestFirst(stack);
            var front = Composite(stack, place, shaded, anyHalo);
            colors.Rgb.Set(place, front.AsVector3() + colors.Rgb.Get(place) * (1 - front.W));
            colors.Alpha[place] = front.W + colors.Alpha[place] * (1 - front.W);
            first += stack.Length;
        }
    }

    /// <summary>An insertion sort: stacks are short, and clusters were drawn nearly in this order.</summary>
    [MethodImpl(Inline)]
    void SortNearestFirst(Span<int> stack)
    {
        var layers = resolver.Layers;
        for (int i = 1; i < stack.Length; i++)
        {
            for (int j = i; j > 0 && resolver.Ties.IsBefore(layers[stack[j]], layers[stack[j - 1]]); j--)
                (stack[j], stack[j - 1]) = (stack[j - 1], stack[j]);
        }
    }

    /// <summary>The premultiplied colour of all that is in front of a place's solid surface.</summary>
    [MethodImpl(Kernel)]
    Vector4 Composite(ReadOnlySpan<int> stack, int place, ColorPlanes shaded, bool anyHalo)
    {
        var (sum, previous, solid) = (Vector4.Zero, 1f, tile.Nearness[place]);

        // A line of sight crosses a closed solid an even number of times, unless it starts inside.
        inside.Clear();
        for (int i = 0; anyHalo && i < stack.Length; i++)
            Cross(resolver.Layers[stack[i]].Slot);
        foreach (int index in stack)
        {
            var (_, slot, nearness) = resolver.Layers[index];
            if (inside.Count > 0)
                sum += Glow(place, previous, Math.Max(nearness, solid)) * (1 - sum.W);
            if (nearness < solid)
                break;
            if (shaded.Alpha[index] is > 0 and var alpha)
                sum += new Vector4(shaded.Rgb.Get(index), 1) * (Math.Min(alpha, 1) * (1 - sum.W));
            if (anyHalo)
                Cross(slot);
            previous = nearness;
        }

        return sum;
    }

    /// <summary>Enters or leaves a slot's solid, if it has a halo.</summary>
    void Cross(int slot)
    {
        int instance = tile.Packs[slot / Lanes.Count].Instance;
        if (tile.MaterialOf(slot).Halo is { } halo && inside.RemoveAll(entered => entered.Instance == instance) == 0)
            inside.Add((instance, halo));
    }

    /// <summary>The premultiplied colour of the halos between two nearnesses, by Beer and Lambert's law.</summary>
    Vector4 Glow(int place, float from, float to)
    {
        var (light, density) = (default(Vec3), 0.0);
        foreach (var (_, halo) in inside)
            (light, density) = (light + Vec3.From(halo.Color.Rgb) * halo.Density, density + halo.Density);
        var ((x, y, _), projection) = (tile.Locate(place), plan.Screen.Clip.Projection);
        double slant = projection.RayThrough(new(x + 0.5, y + 0.5), plan.Screen.Viewport).Direction.Length;
        double opacity = 1 - Portable.Exp(-density * slant * (projection.DistanceAt(to) - projection.DistanceAt(from)));
        var exposed = Vector3.Clamp((light / density).ToVector3() * plan.Exposure, default, Vector3.One);
        return opacity > 0 ? new Vector4(exposed, 1) * (float)opacity : default;
    }
}

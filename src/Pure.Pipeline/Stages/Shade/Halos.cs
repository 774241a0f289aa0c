using System.Numerics;
using Pure.Pipeline.Internal.Stages.DepthResolve;
using Pure.Pipeline.Internal.Stages.Rasterize;

namespace Pure.Pipeline.Internal.Stages.Shade;

/// <summary>Follows a line of sight in and out of the solids that have a <see cref="Halo"/>.</summary>
sealed class Halos(ShadingPlan plan, VisibilityBuffer buffer)
{
    readonly List<(int Instance, Halo Halo)> inside = [];

    public bool AreInTile()
    {
        foreach (var pack in buffer.Table.Packs.Items)
        {
            if (plan.Screen.Instances.ItemRef(pack.Instance).Material.HasHalo)
                return true;
        }

        return false;
    }

    /// <summary>A line of sight crosses a closed solid an even number of times, unless it starts inside.</summary>
    public void Begin(ReadOnlySpan<int> layers)
    {
        inside.Clear();
        foreach (int layer in layers)
            Cross(buffer.Layers[layer].Slot);
    }

    /// <summary>Enters or leaves a slot's solid, if it has a halo.</summary>
    public void Cross(int slot)
    {
        int instance = buffer.Table.Packs[PackTable.PackOf(slot)].Instance;
        if (buffer.Table.MaterialOf(slot).Halo is { } halo && inside.RemoveAll(each => each.Instance == instance) == 0)
            inside.Add((instance, halo));
    }

    /// <summary>The premultiplied colour of the halos between two nearnesses, by Beer and Lambert's law.</summary>
    public Vector4 Glow(int index, float from, float to)
    {
        if (inside.Count == 0)
            return default;
        var light = default(Vec3);
        double density = 0;
        foreach (var (_, halo) in inside)
        {
            light += Vec3.From(halo.Color.Rgb) * halo.Density;
            density += halo.Density;
        }

        var (x, y, _) = buffer.Planes.Locate(index);
        var projection = plan.Screen.Clip.Projection;
        double slant = projection.RayThrough(new(x + 0.5, y + 0.5), plan.Screen.Viewport).Direction.Length;
        double opacity = 1 - Portable.Exp(-density * slant * (projection.DistanceAt(to) - projection.DistanceAt(from)));
        var color = (light / density).ToVector3();
        if (plan.Film is { } film)
            color = Vector3.Clamp(color * film.Exposure, default, Vector3.One);
        return opacity > 0 ? new Vector4(color, 1) * (float)opacity : default;
    }
}

using Pure.Pipeline.Internal.Stages.Subjects;

namespace Pure.Pipeline.Internal.Stages.Shadowing;

/// <summary>What casts shadows in a world.</summary>
sealed class Casters
{
    /// <param name="world">The world.</param>
    /// <param name="showsGlass">Whether the reflection model lets light through glass.</param>
    public Casters(WorldScene world, bool showsGlass)
    {
        static bool CastsShadow(Instance instance) =>
            instance.Mesh.Topology == Topology.Polygons && instance.Material.Finish is not Finish.ShadowCatcher;

        // A sky dome would keep out all light. A vast floor does hide the lower sky, but gets no texels of its own.
        var framed = FramedSubject.Of(world);
        bool hasFloorsOnly = !framed.Backdrops.IsEmpty && framed.Backdrops.All(backdrop => backdrop.Normal != default);
        All = Where(hasFloorsOnly ? world : framed.World, CastsShadow);
        Subject = WithoutFloor(hasFloorsOnly ? Where(framed.World, CastsShadow) : All);
        Opaque = showsGlass ? Where(All, each => !each.Material.IsGlass) : All;
        if (Opaque.Instances.Length < All.Instances.Length)
            WithGlassAsLayers = AsLayers(All, material => material.IsGlass);
    }

    public WorldScene All { get; }

    /// <summary>What a map's window must hold.</summary>
    public WorldScene Subject { get; }

    /// <summary>All but the glass.</summary>
    public WorldScene Opaque { get; }

    /// <summary>All, with any glass blended, so that every fragment of it is kept; null if there is none.</summary>
    public WorldScene? WithGlassAsLayers { get; }

    /// <summary>Stages 2 to 6, from a light.</summary>
    public static Visibility Seen(WorldScene world, Shot shot, Viewport viewport, Execution execution) => world
        .View(shot.Camera)
        .Clip(shot.Projection, execution)
        .Project(viewport, Culling.None, execution)
        .Rasterize(Sampling.Center, execution)
        .DepthResolve();

    /// <summary>A world in which some materials are blended, whatever their alpha was to mean.</summary>
    public static WorldScene AsLayers(WorldScene world, Func<Material, bool> isChosen)
    {
        var twins = new Dictionary<Material, Material>(ReferenceEqualityComparer.Instance);
        foreach (var material in world.Instances.Select(each => each.Material).Where(isChosen))
        {
            if (!twins.ContainsKey(material))
                twins.Add(material, material with { AlphaMode = AlphaMode.Blend, Halo = null });
        }

        Instance Twin(Instance each) => each with { Material = twins.GetValueOrDefault(each.Material, each.Material) };
        return new([.. world.Instances.Select(Twin)]);
    }

    static WorldScene Where(WorldScene world, Func<Instance, bool> isKept) => new([.. world.Instances.Where(isKept)]);

    /// <summary>
    /// Leaves out a flat instance that dwarfs each of the others. It cannot shade itself, so every shadow lies in line
    /// with one of them, and texels spent beyond them would only blur it away.
    /// </summary>
    static WorldScene WithoutFloor(WorldScene world)
    {
        const int Dwarfing = 8;
        var sizes = world.Instances.Select(each => each.Mesh.Bounds.Transformed(each.Transform).Size.Length).ToList();
        int largest = sizes.Count > 1 ? sizes.IndexOf(sizes.Max()) : -1;
        bool isFloor = largest >= 0
            && world.Instances[largest].Mesh.Bounds.Size is { X: 0 } or { Y: 0 } or { Z: 0 }
            && sizes.Count(size => Dwarfing * size > sizes[largest]) == 1;
        return isFloor ? new(world.Instances.RemoveAt(largest)) : world;
    }
}

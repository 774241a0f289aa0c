using System.Numerics;
using Pure.Pipeline.Internal.Rendering;

namespace Pure.Pipeline;

/// <summary>Pure changes to a world, to be made between the first two stages. Instances keep their indices.</summary>
public static class Dressing
{
    static readonly Material Ink =
        new() { Color = Color.FromHex(0x1C2430), Finish = new Finish.Unlit(), StrokeWidth = 1 };

    static readonly Material Ground = new()
    {
        Color = Color.Black with { A = 0.8f },
        Finish = new Finish.ShadowCatcher(),
        SingleSided = true,
    };

    /// <summary>Gives every surface one colour in place of its material's, its texture's and its mesh's.</summary>
    public static WorldScene Painted(this WorldScene world, Color color)
    {
        var plain = PerObject<Mesh>(
            mesh => mesh.Colors.IsEmpty && mesh.FaceColors.IsEmpty ? mesh : mesh with { Colors = [], FaceColors = [] });
        var paint = PerObject<Material>(
            material => material with { Color = color, ColorMap = null, Ambient = null, AlphaMode = AlphaMode.Auto });
        return world.Map(
            instance => instance with { Mesh = plain(instance.Mesh), Material = paint(instance.Material) });
    }

    /// <summary>
    /// Adds a line along each edge of each polygon. The faces give way to them, so they do not flicker.
    /// </summary>
    /// <param name="world">The world.</param>
    /// <param name="ink">The lines' material; by default dark and one pixel wide.</param>
    public static WorldScene WithEdges(this WorldScene world, Material? ink = null)
    {
        ink ??= Ink;
        var lines = world.Wireframe(ink).Instances.Where((_, index) => HasFaces(world.Instances[index]));
        var faces = world.Map(
            instance => HasFaces(instance) ? instance with { OutlineWidth = (float)ink.StrokeWidth } : instance);
        return world with { Instances = [.. faces.Instances, .. lines] };
    }

    /// <summary>Replaces the polygons by their edges.</summary>
    /// <inheritdoc cref="WithEdges"/>
    public static WorldScene Wireframe(this WorldScene world, Material? ink = null) =>
        world.Map(instance =>
            HasFaces(instance) ? instance with { Mesh = instance.Mesh.Edges, Material = ink ?? Ink } : instance);

    /// <summary>Adds a floor under the subject that is invisible but for the shadows that it catches.</summary>
    public static WorldScene WithGround(this WorldScene world)
    {
        var subject = world.Subject();
        var bounds = subject.Bounds();
        var up = world.Up.Normalized();
        double depth = subject.Support(-up, bounds.Center), diagonal = bounds.Size.Length;
        double size = Math.Max(depth, Math.Sqrt(Math.Max(0, diagonal * diagonal / 4 - depth * depth)));
        var across = up.AnyPerpendicular();
        var foot = bounds.Center - up * (depth + size * 1e-3);
        var placing = new Transform(across * size, up * size, across.Cross(up) * size, foot);
        return size > 0
            ? world with { Instances = world.Instances.Add(new(FadingDisc(), Ground, placing) { Name = "ground" }) }
            : world;
    }

    internal static WorldScene Dressed(this WorldScene world, RenderSettings settings)
    {
        var outlines = SolidOutlines.Of(world, settings, Ink);
        world = settings.Edges == EdgeStyle.Wireframe ? world.Wireframe() : world;
        world = settings.Color is { } color ? world.Painted(color) : world;
        world = settings.Edges == EdgeStyle.Overlay ? world.WithEdges() : world;
        world = outlines.IsEmpty ? world : world with { Instances = world.Instances.AddRange(outlines) };
        return settings.Ground ? world.WithGround() : world;
    }

    static bool HasFaces(Instance instance) => instance.Mesh.Topology == Topology.Polygons;

    static WorldScene Map(this WorldScene world, Func<Instance, Instance> change) =>
        world with { Instances = ImmutableArray.CreateRange(world.Instances, change) };

    /// <summary>Applies a function once to each object, so that what was shared stays shared.</summary>
    static Func<T, T> PerObject<T>(Func<T, T> change) where T : class
    {
        var known = new Dictionary<T, T>(ReferenceEqualityComparer.Instance);
        return item => known.TryGetValue(item, out var changed) ? changed : known[item] = change(item);
    }

    /// <summary>
    /// A disc that faces +Y and fades out smoothly towards its rim, so that a long shadow has no cut end.
    /// </summary>
    static Mesh FadingDisc()
    {
        const int Spokes = 48;
        (double Radius, float Alpha)[] rings = [(0.7, 1), (0.85, 0.85f), (1.2, 0.2f), (1.32, 0.05f), (1.45, 0)];
        var points = rings.SelectMany(ring => Enumerable.Range(0, Spokes).Select(spoke => (ring, spoke))).ToList();
        var quads = Enumerable.Range(0, points.Count - Spokes).ToList();
        static int Next(int point) => point - point % Spokes + (point + 1) % Spokes;
        static int[] Quad(int i) => [i, i + Spokes, Next(i) + Spokes, Next(i)];
        static Vector3 Place(double radius, int spoke) =>
            Transform.Rotate(Vec3.UnitY, 360.0 * spoke / Spokes).Apply(Vec3.UnitX * radius).ToVector3();
        return new(
            [.. points.Select(point => Place(point.ring.Radius, point.spoke))],
            [.. Enumerable.Range(0, Spokes), .. quads.SelectMany(Quad)])
        {
            FaceSizes = [Spokes, .. quads.Select(_ => 4)],
            Colors = [.. points.Select(point => Color.White with { A = point.ring.Alpha })],
        };
    }
}

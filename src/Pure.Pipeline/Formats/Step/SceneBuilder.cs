using Pure.Pipeline.Internal.Formats.Reading;
using Pure.Pipeline.Internal.Formats.Step.Part21;
using Pure.Pipeline.Internal.Formats.Step.Shapes;

namespace Pure.Pipeline.Internal.Formats.Step;

/// <summary>Turns parts into nodes. All placements of a part share its nodes, unless they differ in colour.</summary>
sealed class SceneBuilder
{
    readonly ReadContext context;
    readonly List<Part> parts;
    readonly Styles styles;
    readonly Dictionary<(long, Units), Body> bodies;
    readonly Dictionary<(Part, Color?), Node> built = [];
    readonly Dictionary<Color, Material> materials = [];
    readonly HashSet<Part> underConstruction = [];

    /// <summary>The styles of single instances, by each entity of their paths.</summary>
    readonly ILookup<long, InstanceStyle> stylesThrough;

    /// <summary>The entities that can take a colour of their own inside a part.</summary>
    readonly HashSet<long> paintable = [];

    long nodeCount;

    public SceneBuilder(ExchangeFile file, ReadContext context)
    {
        this.context = context;
        parts = new ProductStructure(file, context).Parts;
        var placementIds = parts.SelectMany(part => part.Placements).SelectMany(each => each.Ids).ToHashSet();
        styles = new(file, placementIds.Contains, context);
        stylesThrough = styles.OfInstances
            .SelectMany(style => style.Path, (style, id) => (Style: style, Id: id))
            .ToLookup(pair => pair.Id, pair => pair.Style);

        var distinct = parts.SelectMany(part => part.Bodies).DistinctBy(KeyOf).ToList();
        var meshed = Body.ReadAll(distinct.ConvertAll(body => (body.Entity, body.Units)), context);
        bodies = distinct.Zip(meshed, (source, body) => (KeyOf(source), body)).ToDictionary();
        foreach (string warning in meshed.SelectMany(body => body.Warnings))
            context.Warn(warning);
        if (styles.OfInstances.Count > 0)
            paintable.UnionWith(meshed.SelectMany(body => body.Faces).SelectMany(face => face.Ids()));
    }

    public Scene Build()
    {
        // Building every part, and not only the roots, finds a cycle that has no root.
        var nodes = parts.ConvertAll(part => NodeOf(part, null, []));
        var placed = parts.SelectMany(part => part.Placements).Select(placement => placement.Part).ToHashSet();
        Node[] roots = [.. nodes.Where((node, i) => !placed.Contains(parts[i]) && !node.Children.IsEmpty)];
        if (roots.Length > 0)
            return new(roots) { Up = Vec3.UnitZ };
        throw context.Warnings.LastOrDefault() is { } reason
            ? new($"the file holds nothing to draw: {reason}")
            : new BadFileException("the file holds nothing to draw: it has no solid or surface");
    }

    static (long, Units) KeyOf(PartBody body) => (body.Entity.Id, body.Units);

    static Color? FirstColor(long[] ids, Func<long, Color?> colorOf) =>
        ids.Select(colorOf).FirstOrDefault(color => color is not null);

    /// <summary>A part's only body needs no name of its own.</summary>
    static string NameOf(PartBody body, Part part) =>
        part.Bodies.Count > 1 && body.Entity.Of("REPRESENTATION_ITEM", 0).Name is not "NONE" and var name ? name : "";

    /// <param name="part">What to build.</param>
    /// <param name="tint">This instance's colour, which replaces its bodies' colours but not their faces'.</param>
    /// <param name="active">The instance styles whose paths have been entered, less the steps already taken.</param>
    Node NodeOf(Part part, Color? tint, InstanceStyle[] active)
    {
        if (active.Length == 0 && built.TryGetValue((part, tint), out var known))
            return known;
        if (!underConstruction.Add(part))
            throw part.Definition.Fault($"the assembly {Wording.Quote(part.Name)} contains itself");
        context.Limits.CheckGraphDepth(underConstruction.Count);
        nodeCount += 1 + part.Bodies.Count + part.Placements.Count;
        context.Limits.CheckNodes(nodeCount);
        context.Execution.Cancellation.ThrowIfCancellationRequested();
        Node[] children =
        [
            .. part.Bodies.Select(body => Paint(body, part, tint, active)).Where(node => node.Mesh!.FaceCount > 0),
            .. part.Placements.Select(each => Place(each, tint, active)).Where(node => !node.Children.IsEmpty),
        ];
        underConstruction.Remove(part);
        var node = new Node { Name = part.Name, Children = children.Length > 0 ? children.Frozen() : External(part) };
        if (active.Length == 0)
            built[(part, tint)] = node;
        return node;
    }

    Node Place(Placement placement, Color? tint, InstanceStyle[] active)
    {
        InstanceStyle[] entered =
        [
            .. from style in placement.Ids.SelectMany(id => stylesThrough[id]).Concat(active)
               let rest = style.Path.RemoveAll(placement.Ids.Contains)
               where rest.IsEmpty || rest.Length < style.Path.Length
               select style with { Path = rest },
        ];
        bool IsTint(InstanceStyle style) => style.Path.IsEmpty && !paintable.Contains(style.Item);
        tint ??= entered.LastOrDefault(IsTint)?.Color ?? FirstColor(placement.Ids, styles.Of);
        var node = NodeOf(placement.Part, tint, [.. entered.Where(style => !IsTint(style))]);
        return node with { Transform = placement.Transform };
    }

    ImmutableArray<Node> External(Part part)
    {
        if (part.ExternalFile is not { } name)
            return [];
        if (!context.HasAsset(name))
        {
            context.Warn(context.Missing(name, "part"));
            return [];
        }

        // The other file names the same product again.
        var roots = context.Include(name).Scene.Nodes;
        return roots is [var root] && root.Name == part.Name ? [root with { Name = "" }] : roots;
    }

    /// <summary>A body stays one mesh, and so closed, whatever the colours of its faces.</summary>
    Node Paint(PartBody source, Part part, Color? tint, InstanceStyle[] active)
    {
        var body = bodies[KeyOf(source)];
        Color? ColorOf(long id) => Array.FindLast(active, style => style.Path.IsEmpty && style.Item == id)?.Color
            ?? (id == source.Entity.Id ? tint : null) ?? styles.Of(id);
        var colors = Array.ConvertAll(body.Faces, face => FirstColor([.. face.Ids(), source.Representation], ColorOf));
        var mesh = body.IsFaceted ? body.Mesh with { SolidFaces = [] } : body.Mesh;
        var material = colors.FirstOrDefault() is { } first ? MaterialOf(first) : null;
        if (colors.Any(color => color != colors[0]))
        {
            var ofTriangles = body.Mesh.SolidFaces.Select(face => colors[face] ?? Material.Default.Color);
            mesh = mesh with { FaceColors = [.. ofTriangles] };
            material = new() { AlphaMode = colors.Any(color => color?.A < 1) ? AlphaMode.Blend : AlphaMode.Auto };
        }

        return new(mesh, material) { Name = NameOf(source, part), Transform = body.Origin.Transform };
    }

    Material MaterialOf(Color color)
    {
        materials.TryAdd(color, new() { Color = color });
        return materials[color];
    }
}

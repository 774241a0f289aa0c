using Pure.Pipeline.Internal.Formats.Archives;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>
/// 3MF is a zip archive of XML parts. Its build places objects, and an object is a mesh or places others. A slicer adds
/// plates and filaments in parts of its own. The scene is in millimetres, with Z up.
/// </summary>
sealed class ThreeMfReader(ThreeMfPackage package, ReadContext context)
{
    readonly SlicerProject project = SlicerProject.Read(package, context);
    readonly OrderedDictionary<string, ThreeMfPart> parts = new(StringComparer.OrdinalIgnoreCase);
    readonly Dictionary<string, Texture?> textures = new(StringComparer.OrdinalIgnoreCase);
    readonly Dictionary<(ThreeMfPart, int Id, int Filament), Node> built = [];
    readonly HashSet<(ThreeMfPart, int Id)> underWay = [];
    int unprinted;
    bool hasFaces;

    public static ModelFormat Format { get; } = new("3mf", [".3mf"], Recognizes, Read);

    static bool Recognizes(Source source) =>
        Zip.Recognizes(source) && Zip.TryList(source) is { } entries && Array.Exists(entries, ThreeMfPackage.IsModel);

    static Model Read(Source source, ReadContext context) => new ThreeMfReader(new(source, context), context).Read();

    Model Read()
    {
        var root = PartNamed(package.RootPart());
        var build = root.Build.Count > 0 ? root.Build : Unplaced(root);
        if (build.Count == 0)
            throw package.HasGcode ? new(Impostors.OnlyGcode) : BadFileException.NothingToDraw();
        var plates = BuildPlates.Of(build, project);
        var items = BuildPlates.Choose(build, plates, context);
        Node[] nodes = [.. items.Select(item => Place(item, root, filament: 0, depth: 1)).OfType<Node>()];
        if (!hasFaces)
        {
            throw new BadFileException(package.HasGcode
                ? Impostors.OnlyGcode
                : string.Join("; ", ["the file has no triangles to draw", .. context.Warnings.Take(1)]));
        }

        if (unprinted > 0)
            context.Warn($"left out {Wording.Count(unprinted, "modifier or negative volume")}; nothing is cut away");
        var scene = new Scene(nodes.Select(node => node.Transformed(Transform.Scale(root.Millimetres))));
        return new(scene with { Up = Vec3.UnitZ }) { PlateCount = plates.Length, MetresPerUnit = 0.001 };
    }

    /// <summary>For a file with an empty build: every object that is no other's component.</summary>
    List<Placement> Unplaced(ThreeMfPart root)
    {
        context.Warn("the build is empty, so every object is drawn");
        var components = root.Objects.Values.SelectMany(each => each.Components).Where(each => each.Part is null);
        var ids = root.Objects.Keys.Except(components.Select(component => component.ObjectId));
        return [.. ids.Select(id => new Placement(id, null, Transform.Identity, ""))];
    }

    ThreeMfPart PartNamed(string name)
    {
        string key = ThreeMfPackage.Tidy(name);
        if (!parts.ContainsKey(key))
            parts[key] = package.ReadXml(name, xml => new ThreeMfPart(new(TextureNamed, context)).Read(xml, context));
        return parts[key];
    }

    Texture? TextureNamed(string name)
    {
        if (!package.Has(name))
        {
            context.Warn($"the texture {Wording.Quote(name)} is not in the archive");
            return null;
        }

        string key = ThreeMfPackage.Tidy(name);
        if (!textures.ContainsKey(key))
            textures[key] = context.DecodeTexture(package.ReadBytes(name), name);
        return textures[key];
    }

    Node? Place(Placement placement, ThreeMfPart from, int filament, int depth)
    {
        context.Limits.CheckGraphDepth(depth);
        BadFileException Fail(string cause) => new(cause, placement.Where);
        var part = placement.Part is not { Length: > 0 } name ? from
            : package.Has(name) ? PartNamed(name)
            : throw Fail($"the part {Wording.Quote(name)} is not in the archive");
        if (!part.Objects.TryGetValue(placement.ObjectId, out var source))
            throw Fail($"there is no object {placement.ObjectId}");
        if (!source.IsPrinted)
            return LeftOut();
        if (!underWay.Add((part, source.Id)))
            throw Fail($"object {source.Id} contains itself");
        var key = (part, source.Id, filament);
        if (!built.ContainsKey(key))
            built[key] = Build(source, part, filament, depth);
        underWay.Remove((part, source.Id));
        var toOuterUnit = Transform.Scale(part.Millimetres / from.Millimetres);
        return built[key] with { Transform = toOuterUnit.Then(placement.Transform) };
    }

    Node Build(ThreeMfObject source, ThreeMfPart part, int filament, int depth)
    {
        // A slicer's settings speak only of the root part, which is the first to be read.
        var settings = part == parts.GetAt(0).Value ? project.Object(source.Id) : new();
        filament = settings.Filament > 0 ? settings.Filament : filament;
        unprinted += settings.Volumes.Count(volume => volume is { IsPrinted: false, Triangles: not null });

        var paint = part.Paints.Find(source.Group, source.Index);
        var surfaces = source.Mesh is not { } mesh ? []
            : mesh.ToNodes(new(paint, source.Group, part.Paints), new(settings.Volumes, filament, project.Profile));
        hasFaces |= surfaces.Length > 0;
        if (source.IsSliced)
            context.Warn("slice stacks are not drawn, and the mesh in their place may be only a stand-in");
        return new()
        {
            Name = settings.Name.Length > 0 ? settings.Name : source.Name,
            Material = paint is { } own ? PaintedMeshBuilder.MaterialOf(own) : null,
            Children = [.. surfaces, .. Components(source, settings, part, filament, depth).OfType<Node>()],
        };
    }

    /// <summary>Copies of a volume share an id, so they are matched with the components in order.</summary>
    IEnumerable<Node?> Components(
        ThreeMfObject source, SlicerVolume settings, ThreeMfPart part, int filament, int depth)
    {
        var waiting = settings.Volumes.GroupBy(volume => volume.ComponentId ?? -1)
            .ToDictionary(alike => alike.Key, alike => new Queue<SlicerVolume>(alike));
        foreach (var component in source.Components)
        {
            var copies = waiting.GetValueOrDefault(component.ObjectId);
            var volume = copies is { Count: > 0 } ? copies.Dequeue() : new();
            var node = volume.IsPrinted
                ? Place(component, part, volume.Filament > 0 ? volume.Filament : filament, depth + 1)
                : LeftOut();
            yield return node is not null && volume.Name.Length > 0 ? node with { Name = volume.Name } : node;
        }
    }

    Node? LeftOut()
    {
        unprinted++;
        return null;
    }
}

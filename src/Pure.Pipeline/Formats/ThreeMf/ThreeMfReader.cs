using Pure.Pipeline.Internal.Formats.Archives;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.ThreeMf;

/// <summary>3MF with its materials and production extensions. The scene is in millimetres, with Z up.</summary>
sealed class ThreeMfReader(ThreeMfPackage package, ReadContext context)
{
    readonly SlicerVolumes volumes = SlicerVolumes.Read(package, context);
    readonly Dictionary<string, ThreeMfPart> parts = new(StringComparer.OrdinalIgnoreCase);
    readonly Dictionary<string, Texture?> textures = new(StringComparer.OrdinalIgnoreCase);

    // An object that is still being built has a null here.
    readonly Dictionary<(ThreeMfPart, int), Node?> built = [];
    int unprinted;

    public static ModelFormat Format { get; } = new("3mf", [".3mf"], Recognizes, Read);

    static bool Recognizes(Source source) =>
        Zip.Recognizes(source) && Zip.TryList(source) is { } entries && Array.Exists(entries, ThreeMfPackage.IsModel);

    static Model Read(Source source, ReadContext context)
    {
        var package = new ThreeMfPackage(source, context);
        return new(new ThreeMfReader(package, context).ReadScene());
    }

    Scene ReadScene()
    {
        var root = PartNamed(package.RootPart());
        var items = root.Build.Count > 0 ? root.Build : Unplaced(root);
        Node[] nodes = [.. items.Select(item => Place(item, root, depth: 1)).OfType<Node>()];
        if (unprinted > 0)
            context.Warn($"left out {Wording.Count(unprinted, "modifier or negative volume")}; nothing is cut away");
        return new(nodes.Select(node => node.Transformed(Transform.Scale(root.Millimetres)))) { Up = Vec3.UnitZ };
    }

    /// <summary>For a file with an empty build: every object that is no other's component.</summary>
    List<Placement> Unplaced(ThreeMfPart root)
    {
        context.Warn(root.Objects.Count > 0
            ? "the build is empty, so every object is drawn"
            : "the file holds no object; a sliced plate has only G-code");
        var components = root.Objects.Values.SelectMany(each => each.Components).Where(each => each.Part is null);
        var ids = root.Objects.Keys.Except(components.Select(component => component.ObjectId));
        return [.. ids.Select(id => new Placement(id, null, Transform.Identity, ""))];
    }

    ThreeMfPart PartNamed(string name) => parts.TryGetValue(ThreeMfPackage.Tidy(name), out var part)
        ? part
        : parts[ThreeMfPackage.Tidy(name)] =
            package.ReadXml(name, xml => new ThreeMfPart(new(TextureNamed, context)).Read(xml, context));

    Texture? TextureNamed(string name)
    {
        if (!package.Has(name))
        {
            context.Warn($"the texture {Wording.Quote(name)} is not in the archive");
            return null;
        }

        return textures.TryGetValue(ThreeMfPackage.Tidy(name), out var texture)
            ? texture
            : textures[ThreeMfPackage.Tidy(name)] = context.DecodeTexture(package.ReadBytes(name), name);
    }

    Node? Place(Placement placement, ThreeMfPart from, int depth)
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
        if (built.TryAdd((part, source.Id), null))
            built[(part, source.Id)] = Build(source, part, depth);
        var node = built[(part, source.Id)] ?? throw Fail($"object {source.Id} contains itself");
        return node with { Transform = Transform.Scale(part.Millimetres / from.Millimetres).Then(placement.Transform) };
    }

    Node Build(ThreeMfObject source, ThreeMfPart part, int depth)
    {
        // A slicer's settings speak only of the root part, which is the first to be read.
        bool isRoot = part == parts.Values.First();
        var paint = part.Paints.Find(source.Group, source.Index);
        bool[] leftOut = isRoot ? volumes.UnprintedTriangles(source.Id, source.Mesh?.TriangleCount ?? 0) : [];
        unprinted += isRoot ? volumes.RunCount(source.Id) : 0;
        var components = source.Components.Select(component =>
            isRoot && volumes.IsUnprinted(source.Id, component.ObjectId)
                ? LeftOut()
                : Place(component, part, depth + 1));
        var surfaces = source.Mesh?.ToNodes(paint, source.Group, part.Paints, leftOut, context) ?? [];
        return new()
        {
            Name = source.Name,
            Material = paint is { } own ? PaintedMeshBuilder.MaterialOf(own) : null,
            Children = [.. surfaces, .. components.OfType<Node>()],
        };
    }

    Node? LeftOut()
    {
        unprinted++;
        return null;
    }
}

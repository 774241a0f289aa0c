using System.Text.Json;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using static Pure.Pipeline.Internal.Formats.SceneJson.Plain;

namespace Pure.Pipeline.Internal.Formats.SceneJson;

/// <summary>The graph of one scene file that is being read or written, with the named things that it uses.</summary>
sealed class NodeCodec
{
    /// <summary>Deeper nodes are saved as parts, which keeps the JSON shallow.</summary>
    const int MostNesting = 16;

    readonly ReadContext context;
    readonly Definitions<Node> parts;
    readonly Definitions<Mesh> meshes;
    readonly Definitions<Material> materials;
    readonly Definitions<Texture> textures;
    readonly Codec<Material> material;
    readonly Fields<Node> fields;
    readonly ShapeReader shapes;
    int depth;
    long copies;
    bool hasGeometry;
    string? missingModel;

    public NodeCodec(JsonPlace? file, ReadContext context)
    {
        this.context = context;
        shapes = new(context.Limits);
        parts = new("part", file?["parts"]);
        meshes = new("mesh", file?["meshes"]);
        materials = new("material", file?["materials"]);
        textures = new("texture", file?["textures"]);
        material = MaterialCodec.Of(new(FindTexture, (writer, texture) => textures.WriteName(writer, texture!)));
        fields = Fields.Of(new Node())
            .And("name", Text, n => n.Name, (n, v) => n with { Name = v })
            .And("mesh", new Codec<Mesh>(FindMesh, meshes.WriteName), n => n.Mesh, (n, v) => n with { Mesh = v })
            .And("material", new Codec<Material>(FindMaterial, materials.WriteName),
                n => n.Material, (n, v) => n with { Material = v })
            .And("light", LightCodec.Codec, n => n.Light, (n, v) => n with { Light = v })
            .And("children", Codec.List(), n => n.Children, (n, v) => n with { Children = v })
            .Shorthand("use", (n, place) => n with { Children = [FindPart(place), .. n.Children] })
            .Shorthand("model", (n, place) => n with { Children = [.. Include(place), .. n.Children] })
            .WithPlacing(CountCopies);
    }

    public Codec<Node> Codec => new(Read, Write);

    /// <summary>The direction in which included models are stood up.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitY;

    /// <summary>The nodes to save as parts, because they are placed more than once.</summary>
    public IReadOnlySet<Node> Shared { get; init; } = ImmutableHashSet<Node>.Empty;

    public void ReadDefinitions()
    {
        textures.ReadAll(ReadTexture);
        materials.ReadAll(material.Read);
        meshes.ReadAll(ReadMesh);
        parts.ReadAll(Read);
    }

    /// <summary>A missing model is only a warning while there is something else to draw.</summary>
    public void RefuseIfAllIsMissing()
    {
        if (!hasGeometry && missingModel is not null)
            throw new BadFileException(context.Missing(missingModel, "model"));
    }

    public void WriteDefinitions(Utf8JsonWriter writer)
    {
        parts.WriteAll(writer, "parts", fields.Write);
        materials.WriteAll(writer, "materials", material.Write);
        meshes.WriteAll(writer, "meshes", MeshCodec.Write);
        textures.WriteAll(writer, "textures", (_, texture) =>
            writer.WriteStringValue(DataUri.Of(texture.Picture.Encode(), "image/png")));
    }

    Node Read(JsonPlace place)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw place.Fail("the nodes and included files nest too deeply");
        if (place.Members().Length == 1 && place["use"] is { } name)
            return FindPart(name);
        depth++;
        context.Limits.CheckGraphDepth(depth);
        var node = fields.Read(place);
        depth--;
        return node;
    }

    void Write(Utf8JsonWriter writer, Node node)
    {
        if (!Shared.Contains(node) && depth < MostNesting)
        {
            depth++;
            fields.Write(writer, node);
            depth--;
            return;
        }

        writer.WriteStartObject();
        writer.WritePropertyName("use");
        parts.WriteName(writer, node);
        writer.WriteEndObject();
    }

    void CountCopies(int count)
    {
        copies += count;
        context.Limits.CheckNodes(copies);
    }

    Node FindPart(JsonPlace name) => parts.Find(name, Read)!;

    Material FindMaterial(JsonPlace place) =>
        place.IsText ? materials.Find(place, material.Read)! : material.Read(place);

    Mesh FindMesh(JsonPlace place)
    {
        hasGeometry = true;
        return !place.IsText ? ReadMesh(place)
            : (meshes.Has(place.Text()) ? null : shapes.Standard(place.Text()))
                ?? meshes.Find(place, ReadMesh, ShapeReader.Names)!;
    }

    Mesh ReadMesh(JsonPlace place) =>
        (place["shape"] is null ? MeshCodec.Read(place) : shapes.Read(place)).WithoutNonFinite(context);

    Texture? FindTexture(JsonPlace place) =>
        !place.IsDataUri() && textures.Has(place.Text()) ? textures.Find(place, ReadTexture) : ReadTexture(place);

    Texture? ReadTexture(JsonPlace place) =>
        place.IsDataUri() ? context.DecodeTexture(DataUri.Decode(place), place.Key) : context.LoadTexture(place.Text());

    /// <summary>Another file's scene, turned upright; or nothing, with a warning, if it is not to be had.</summary>
    ImmutableArray<Node> Include(JsonPlace place)
    {
        var model = ModelReference.Read(place);
        string reference = model.File;
        if (!context.HasAsset(reference))
        {
            missingModel ??= reference;
            context.Warn(context.Missing(reference, "model"));
            return [];
        }

        hasGeometry = true;
        var scene = context.Include(reference, model.Choose).Scene;
        var from = scene.Up.Normalized();
        var to = Up.Normalized();
        var axis = from.Cross(to).Length > 1e-9 ? from.Cross(to) : from.AnyPerpendicular();
        var whole = Node.Group([.. scene.Nodes, .. scene.Lights.Select(light => new Node { Light = light })]);
        return [from == to ? whole : whole.Transformed(Transform.Rotate(axis, Portable.Acos(from.Dot(to))))];
    }
}

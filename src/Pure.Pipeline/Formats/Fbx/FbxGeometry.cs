using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>The polygons of a mesh that share a material.</summary>
/// <param name="Shape">Their mesh.</param>
/// <param name="Slot">Which of the node's materials they have.</param>
/// <param name="Textures">In version 6100, which of the node's textures each layer element gives them.</param>
sealed record FbxPart(Deformable Shape, int Slot, (string Element, int Slot)[] Textures);

/// <summary>A mesh or a line, read once however many nodes draw it.</summary>
sealed class FbxGeometry
{
    /// <summary>Holds the layer elements, of which a line has none.</summary>
    readonly FbxRecord elements;
    readonly string name;
    readonly ReadContext context;

    public FbxGeometry(FbxObject source, HashSet<string> namedUvSets, Budget budget, ReadContext context)
    {
        name = source.Label;
        this.context = context;
        bool isLine = source.Record["PointsIndex"] is not null;
        var points = Tuples.Packed(source.Record.RealsOf(isLine ? "Points" : "Vertices"), 3);
        Origin = points.Origin();
        var stored = points.Vectors(Origin);
        var faces = isLine ? FbxPolygons.ReadLines(source.Record, stored) : FbxPolygons.Read(source.Record, stored);
        context.Limits.CheckTriangles(isLine ? faces.Count : faces.Corners.Length - 2L * faces.Count);
        elements = isLine ? FbxRecord.Empty : source.Record;

        // A mesh has room for two sets of texture coordinates: the first, and another that a texture asks for.
        var uvSets = elements.All("LayerElementUV").OrderBy(set => set[0].Number).ToList();
        var others = uvSets.Skip(1).Where(set => namedUvSets.Contains(set.TextOf("Name"))).ToList();
        others.RemoveAll(set => set.TextOf("Name") == uvSets[0].TextOf("Name"));
        SecondUvSet = others.FirstOrDefault()?.TextOf("Name");
        if (others.Count > 1)
            context.Warn($"only two sets of texture coordinates of {Wording.Quote(name)} are used");

        var layers = new FbxLayers(faces, name, context);
        faces = faces with
        {
            Normals = layers.Attribute(elements["LayerElementNormal"], "Normals", 3, each => each.Vectors(), default),
            TexCoords = layers.Attribute(uvSets.FirstOrDefault(), "UV", 2, each => each.TexCoords(), default),
            SecondTexCoords = layers.Attribute(others.FirstOrDefault(), "UV", 2, each => each.TexCoords(), default),
            Colors = layers.Attribute(elements["LayerElementColor"], "Colors", 4, each => each.Colors(), Color.White),
        };
        var deformers = new FbxDeformers(source, stored.Length, budget);
        Clusters = deformers.Clusters;
        Channels = deformers.Channels;
        var parts = faces.Count == 0 ? [] : Split(faces, layers, deformers);
        Parts = [.. parts.Where(part => part.Shape.Mesh.FaceCount > 0)];
    }

    public LocalOrigin Origin { get; }

    public string? SecondUvSet { get; }

    public FbxPart[] Parts { get; }

    public FbxObject[] Clusters { get; }

    public FbxBlendChannel[] Channels { get; }

    static int SlotOf(int[] slots, int polygon) => slots.Length == 0 ? 0 : slots[Math.Min(polygon, slots.Length - 1)];

    IEnumerable<FbxPart> Split(Faces faces, FbxLayers layers, FbxDeformers deformers)
    {
        int[] materials = layers.Slots(elements["LayerElementMaterial"], "Materials");
        var textures = elements.Children.Where(element => element["TextureId"] is not null)
            .DistinctBy(element => element.Name).Take(FbxMaterials.MostTextureLayers)
            .Select(element => (element.Name, Slots: layers.Slots(element, "TextureId"))).ToList();
        int[] colorMaps = textures.Find(layer => layer.Name == "LayerElementTexture").Slots ?? [];
        FbxPart Part(WeldedMesh mesh, int polygon) => new(
            deformers.Deformable(mesh),
            SlotOf(materials, polygon),
            [.. textures.Select(layer => (layer.Name, SlotOf(layer.Slots, polygon)))]);

        var welder = new CornerWelder(faces.Points.Length, context);
        if (materials.Length <= 1 && colorMaps.Length <= 1 && !faces.Sizes.AsSpan().ContainsAnyInRange(1, 2))
            return [Part(welder.Weld(faces), 0)];
        return Group(faces, polygon => (SlotOf(materials, polygon), SlotOf(colorMaps, polygon)))
            .Select(group => Part(welder.Weld(faces, group.Corners.Take(), group.Sizes.Take()), group.First));
    }

    List<PolygonGroup> Group(Faces faces, Func<int, (int, int)> keyOf)
    {
        var groups = new OrderedDictionary<(int, int), PolygonGroup>();
        for (int polygon = 0, corner = 0; polygon < faces.Count; corner += faces.SizeOf(polygon++))
        {
            int size = faces.SizeOf(polygon);
            if (size < 3)
                continue;
            if (!groups.TryGetValue(keyOf(polygon), out var group))
            {
                context.Limits.CheckNodes(groups.Count + 1);
                group = new(polygon, new(), new());
                groups.Add(keyOf(polygon), group);
            }

            group.Sizes.Add(size);
            for (int i = 0; i < size; i++)
                group.Corners.Add(corner + i);
        }

        if (faces.Sizes.Count(size => size < 3) is > 0 and var flat)
            context.Warn($"left out {Wording.Count(flat, "face")} of {Wording.Quote(name)} with fewer than 3 corners");
        return [.. groups.Values];
    }

    sealed record PolygonGroup(int First, GrowableArray<int> Corners, GrowableArray<int> Sizes);
}

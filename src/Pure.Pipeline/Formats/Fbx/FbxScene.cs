using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Interchange;
using Pure.Pipeline.Internal.Formats.Reading;

namespace Pure.Pipeline.Internal.Formats.Fbx;

/// <summary>Walks a file's tree of nodes into a rig, with the meshes and cameras that they carry.</summary>
sealed class FbxScene
{
    readonly FbxDocument document;
    readonly RigBuilder rig;
    readonly ReadContext context;
    readonly FbxMaterials materials;
    readonly Dictionary<FbxObject, FbxNode> nodeOf = [];
    readonly Dictionary<FbxObject, FbxGeometry> geometries = [];
    readonly Dictionary<string, FbxObject> namedMeshes = [];
    readonly HashSet<FbxNode> unevenlyScaled = [];

    public FbxScene(FbxDocument document, RigBuilder rig, ReadContext context)
    {
        this.document = document;
        this.rig = rig;
        this.context = context;
        materials = new(document, context);
        AddNodes();
        foreach (var node in Nodes.Where(node => node.Model.Record["Vertices"] is not null))
            namedMeshes.TryAdd(node.Model.Record.TextOf("NodeAttributeName"), node.Model);
        FbxCameras.Add(Nodes, rig, document);
        foreach (var node in Nodes)
        {
            if (node.MayShow && GeometryOf(node.Model) is { } geometry)
                Dress(node, geometry);
        }

        if (geometries.Count > 0)
            return;
        bool hasMeshes = Nodes.Exists(node => GeometryOf(node.Model) is not null);
        context.Warn(hasMeshes ? "every mesh in the file is hidden" : "the file has no meshes");
    }

    /// <summary>With each parent before its children.</summary>
    public List<FbxNode> Nodes { get; } = [];

    /// <summary>The nodes that draw blend shapes.</summary>
    public List<(FbxNode Node, FbxBlendChannel[] Channels)> Morphed { get; } = [];

    static FbxObject? ParentOf(FbxObject model) =>
        model.Owners.Find(link => link is { Property: "", Object.Class: "Model" }).Object;

    void AddNodes()
    {
        var models = document.All("Model").ToList();
        var childrenOf = models.ToLookup(ParentOf);
        var pending = new Stack<(FbxObject Model, FbxNode? Parent)>();
        foreach (var root in childrenOf[null].Reverse())
            pending.Push((root, null));
        while (pending.TryPop(out var next))
        {
            var node = new FbxNode(next.Model, next.Parent);
            context.Limits.CheckGraphDepth(node.Depth);
            Add(node);
            foreach (var child in childrenOf[node.Model].Reverse())
                pending.Push((child, node));
        }

        if (models.Find(model => !nodeOf.ContainsKey(model)) is { } lost)
            throw lost.Record.Fault($"the node {Wording.Quote(lost.Name)}, or one above it, contains itself");
    }

    void Add(FbxNode node)
    {
        var scaling = node.Stored.Scaling;
        bool inheritsUnevenly = node.Compensates && unevenlyScaled.Contains(node.Parent!);
        bool isUneven = Math.Abs(scaling.X - scaling.Y) + Math.Abs(scaling.X - scaling.Z) > 1e-6 * scaling.Length;
        if (inheritsUnevenly || isUneven || document.MayAnimate(node.Model, FbxStack.Scaling))
            unevenlyScaled.Add(node);

        int parent = node.Parent?.Index ?? -1;
        bool isVisible = node.Model.Number(FbxStack.Visibility, 1) != 0;
        node.MayShow = node.Parent is not { MayShow: false } && !IsLeftOut(node)
            && (isVisible || document.MayAnimate(node.Model, FbxStack.Visibility));
        node.CompensatorIndex = inheritsUnevenly ? rig.Add(new() { Parent = parent }) : null;
        var (compensator, own) = node.Poses(node.Stored, each => each.Stored.Scaling);
        if (node.CompensatorIndex is { } above)
            rig[above] = rig[above] with { Pose = compensator };
        node.Index = rig.Add(new()
        {
            Name = node.Model.Name,
            Parent = node.CompensatorIndex ?? parent,
            Pose = own,
            IsHidden = !(isVisible && node.MayShow),
        });
        nodeOf[node.Model] = node;
        Nodes.Add(node);
    }

    bool IsLeftOut(FbxNode node)
    {
        var model = node.Model;
        if (node.Parent?.Model is { Subclass: "LodGroup" } group && group.MembersOf("Model").First() != model)
        {
            context.Warn($"only the finest level of detail of {Wording.Quote(group.Name)} is drawn");
            return true;
        }

        return model.Owners.Exists(link =>
            link.Object.Subclass == "DisplayLayer" && link.Object.Number("Show", 1) == 0);
    }

    /// <summary>In version 6100 a node holds its mesh itself, or gives the name of one that another holds.</summary>
    FbxObject? GeometryOf(FbxObject model) =>
        model.MembersOf("Geometry").FirstOrDefault(geometry => geometry.Subclass is "Mesh" or "Line")
        ?? (model.Record.TextOf("NodeAttributeName") is [_, ..] name ? namedMeshes.GetValueOrDefault(name) : null)
        ?? (model.Record["Vertices"] is not null || model.Record["PointsIndex"] is not null ? model : null);

    void Dress(FbxNode node, FbxObject source)
    {
        if (!geometries.TryGetValue(source, out var geometry))
        {
            geometry = new(source, materials.NamedUvSets, rig.Budget, context);
            geometries[source] = geometry;
        }

        if (geometry.Channels.Length > 0)
        {
            var weights = FbxBlendChannel.Weights(geometry.Channels, channel => channel.StoredPercent);
            rig[node.Index] = rig[node.Index] with { MorphWeights = weights.Frozen() };
            Morphed.Add((node, geometry.Channels));
        }

        var slots = node.Model.MembersOf("Material").ToArray();
        var textures = node.Model.MembersOf("Texture").ToArray();
        var parts = Array.ConvertAll(geometry.Parts, part =>
            new PartDraft(part.Shape, materials.Of(part, slots, textures, geometry.SecondUvSet)));
        var placement = geometry.Origin.Transform.Then(node.GeometricTransform);
        rig.Dress(node.Index, parts, placement, JointsOf(geometry.Clusters, node));
    }

    /// <summary>A joint for each cluster, and a spare one with which other vertices follow the node.</summary>
    Joint[] JointsOf(FbxObject[] clusters, FbxNode node)
    {
        Joint Of(FbxObject cluster) => cluster.Record.RealsOf("Transform") is { Length: 16 } m
            ? new(nodeOf[cluster.MembersOf("Model").First()].Index, new(
                new(m[0], m[1], m[2]), new(m[4], m[5], m[6]), new(m[8], m[9], m[10]), new(m[12], m[13], m[14])))
            : throw cluster.Record.Fault($"the cluster {Wording.Quote(cluster.Name)} has no matrix of 16 numbers");
        return clusters.Length == 0 ? [] : [.. clusters.Select(Of), new(node.Index, Transform.Identity)];
    }
}

using System.Numerics;
using Pure.Pipeline.Internal.Animation;
using Pure.Pipeline.Internal.Formats.Json;
using Pure.Pipeline.Internal.Formats.Reading;
using SharpGLTF.Schema2;
using ReadContext = Pure.Pipeline.Internal.Formats.Reading.ReadContext;
using SourceMesh = SharpGLTF.Schema2.Mesh;

namespace Pure.Pipeline.Internal.Formats.Gltf;

/// <summary>Makes a rig of a file's nodes, with the meshes, skins and lights of those that are drawn.</summary>
sealed class GltfNodes(GltfFile file, GltfHierarchy hierarchy, GltfAccessors accessors, ReadContext context)
{
    readonly JsonPlace[] meshPlaces = file.Json.ItemsOf("meshes"), skinPlaces = file.Json.ItemsOf("skins");
    readonly Dictionary<int, ImmutableArray<Joint>> skins = [];

    public Rig ToRig()
    {
        // A file that is only a library of meshes has no nodes, and shows each mesh once.
        var placed = hierarchy.Entries.IsEmpty
            ? file.Resources.LogicalMeshes.Select(mesh => (Mesh: mesh, Copies: 1L)).ToList()
            : [.. hierarchy.Entries.Where(e => MeshOf(e) is not null).Select(e => (MeshOf(e)!, CopyCount(e.Json)))];
        var drawn = ReadMeshes(placed);
        var nodes = hierarchy.Entries.IsEmpty
            ? placed.Select(each => new RigNode { Name = each.Mesh.Name ?? "", Parts = drawn[each.Mesh].Parts })
            : hierarchy.Entries.Select(entry =>
                MeshOf(entry) is { } mesh ? Dressed(Bare(entry), entry.Json, mesh, drawn[mesh]) : Bare(entry));
        return new(nodes.Select(Afforded).ToImmutableArray());
    }

    /// <summary>Each node that deforms a mesh makes its own copy, once for its skin and for each morph.</summary>
    RigNode Afforded(RigNode node)
    {
        const long BytesPerVertex = 40, BytesPerJoint = 96;
        long copies = node.MorphWeights.Items.Count(weight => weight != 0) + (node.Skin.Items.IsEmpty ? 0 : 1);
        long vertices = copies == 0 ? 0 : node.Parts.Items.Sum(part => (long)part.Mesh.Positions.Length);
        accessors.Reserve(copies * vertices * BytesPerVertex + node.Skin.Items.Length * BytesPerJoint
            + node.MorphWeights.Items.Length * sizeof(double));
        return node;
    }

    Dictionary<SourceMesh, Drawn> ReadMeshes(List<(SourceMesh Mesh, long Copies)> placed)
    {
        var meshes = placed.Select(each => each.Mesh).Distinct().ToList();
        var faces = meshes.ToDictionary(mesh => mesh, mesh => mesh.Primitives.Sum(GltfMeshes.FaceCount));
        long triangles = 0, nodes = 0;
        foreach (var (mesh, copies) in placed)
        {
            context.Limits.CheckNodes(nodes += copies * Math.Max(1, mesh.Primitives.Count));
            context.Limits.CheckTriangles(faces[mesh]);
            context.Limits.CheckTriangles(triangles += copies * faces[mesh]);
        }

        var used = meshes.SelectMany(mesh => mesh.Primitives).Select(primitive => primitive.Material);
        var materials = new GltfMaterials([.. used.Where(material => material is not null).Distinct()], file, context);
        var reader = new GltfMeshes(accessors, materials, context);
        return meshes.ToDictionary(mesh => mesh, mesh => new Drawn(reader.Read(mesh, meshPlaces[mesh.LogicalIndex])));
    }

    SourceMesh? MeshOf(GltfHierarchy.Entry entry) => entry.IsShown && entry.Json["mesh"] is { } mesh
        ? file.Resources.LogicalMeshes[mesh.Index(meshPlaces.Length, "mesh")]
        : null;

    RigNode Bare(GltfHierarchy.Entry entry)
    {
        var (node, lights) = (entry.Json, file.Resources.LogicalPunctualLights);
        Vec3? Vector(string key) => node[key]?.Numbers(3) is { } v ? new(v[0], v[1], v[2]) : null;
        var rotation = node["rotation"]?.Numbers(4) is { } q
            ? Rotation.Of(new(q[0], q[1], q[2]), q[3])
            : Rotation.Identity;
        return new()
        {
            Name = node.Name,
            Parent = entry.Parent,
            IsHidden = !entry.IsShown,
            Pose = new(Vector("translation") ?? default, rotation, Vector("scale") ?? Pose.Identity.Scale),
            Matrix = node["matrix"]?.Numbers(16) is { } m && FromColumns(i => m[i]) is var t && t != Transform.Identity
                ? t
                : null,
            Light = node.Extension("KHR_lights_punctual")?["light"] is { } light
                ? GltfLights.Convert(lights[light.Index(lights.Count, "light")])
                : null,
        };
    }

    RigNode Dressed(RigNode bare, JsonPlace node, SourceMesh mesh, Drawn drawn) => bare with
    {
        Name = bare.Name is "" ? mesh.Name ?? "" : bare.Name,
        Parts = drawn.Parts,
        Copies = Copies(node),
        MorphWeights = ((node["weights"] ?? meshPlaces[mesh.LogicalIndex]["weights"])?.Numbers() ?? []).Frozen(),
        Skin = drawn.JointsNeeded > 0 && node["skin"] is { } skin ? Skin(skin, drawn.JointsNeeded) : [],
    };

    ImmutableArray<Joint> Skin(JsonPlace reference, long jointsNeeded)
    {
        int index = reference.Index(skinPlaces.Length, "skin");
        var joints = skins.TryGetValue(index, out var known) ? known : skins[index] = Joints(skinPlaces[index]);
        if (joints.Length >= jointsNeeded)
            return joints;
        reference.Warn(context, $"the mesh names joints beyond the skin's {joints.Length}, so it is drawn unskinned");
        return [];
    }

    ImmutableArray<Joint> Joints(JsonPlace skin)
    {
        var nodes = skin.ItemsOf("joints");
        var binds = skin["inverseBindMatrices"] is { } given ? accessors.Matrices(accessors.At(given)) : [];
        if (!binds.IsEmpty && binds.Length < nodes.Length)
            throw skin.Fail($"the skin has {nodes.Length} joints but only {binds.Length} inverse bind matrices");
        return
        [
            .. nodes.Select((node, joint) => new Joint(
                hierarchy.Indices[node.Index(hierarchy.Indices.Length, "node")],
                binds.IsEmpty ? Transform.Identity : FromColumns(i => binds[joint][i / 4, i % 4]))),
        ];
    }

    Accessor? CopyAttribute(JsonPlace node, string name) =>
        node.Extension("EXT_mesh_gpu_instancing")?["attributes"]?[name] is { } index ? accessors.At(index) : null;

    long CopyCount(JsonPlace node) =>
        (CopyAttribute(node, "TRANSLATION") ?? CopyAttribute(node, "ROTATION") ?? CopyAttribute(node, "SCALE"))
            ?.Count ?? 1;

    ImmutableArray<Transform> Copies(JsonPlace node)
    {
        int count = (int)CopyCount(node);
        ImmutableArray<T> Read<T>(string name, Func<Accessor, ImmutableArray<T>> read) =>
            CopyAttribute(node, name) is not { } accessor ? []
            : accessor.Count == count ? read(accessor)
            : throw node.Fail("the attributes of the node's instances differ in length");
        var (moves, scales) = (Read("TRANSLATION", accessors.Vector3s), Read("SCALE", accessors.Vector3s));
        var turns = Read("ROTATION", accessors.Vector4s);
        Pose PoseOf(int copy) => new(
            moves.IsEmpty ? default : Vec3.From(moves[copy]),
            turns.IsEmpty ? Rotation.Identity : Rotation.Of(turns[copy].AsQuaternion()),
            scales.IsEmpty ? Pose.Identity.Scale : Vec3.From(scales[copy]));
        return moves.IsEmpty && scales.IsEmpty && turns.IsEmpty
            ? []
            : [.. Enumerable.Range(0, count).Select(copy => PoseOf(copy).ToTransform())];
    }

    static Transform FromColumns(Func<int, double> m) =>
        new(new(m(0), m(1), m(2)), new(m(4), m(5), m(6)), new(m(8), m(9), m(10)), new(m(12), m(13), m(14)));

    sealed record Drawn(ImmutableArray<Deformable> Parts)
    {
        /// <summary>The least number of joints in a skin that can move these parts.</summary>
        public long JointsNeeded { get; } = Parts.SelectMany(part => part.Influences.Items)
            .Aggregate(0L, (most, each) => each.Weight > 0 ? Math.Max(most, (uint)each.Joint + 1L) : most);
    }
}
